// What the charts share. Each meaning has a shape of its own, so colour is never needed.

import { h } from '../core/dom.js';

/** @typedef {'dot' | 'square' | 'triangle'} Shape */

/**
 * Maps values onto the plot. If all are the same, they go in the middle.
 * @param {number} low
 * @param {number} high
 * @param {number} start where `low` goes
 * @param {number} end
 * @returns {(value: number) => number}
 */
export function scale(low, high, start, end) {
  return (value) => start + (high > low ? (value - low) / (high - low) : 0.5) * (end - start);
}

/** @param {number} width @param {number} height @param {string} title @param {...Child} content */
export function plot(width, height, title, ...content) {
  const viewBox = `0 0 ${width} ${height}`;
  return h('svg.plot', { viewBox, role: 'img', 'aria-label': title }, ...content);
}

/**
 * @param {number} x
 * @param {number} y
 * @param {'start' | 'middle' | 'end'} anchor
 * @param {string | number} text
 */
export const label = (x, y, anchor, text) => h('text', { x, y, 'text-anchor': anchor }, text);

/** @param {string} look @param {number} y @param {number} left @param {number} right */
export const level = (look, y, left, right) => h(`path.${look}`, { d: `M${left} ${y}H${right}` });

/** @param {Shape} shape @param {number} x @param {number} y */
export function mark(shape, x, y) {
  if (shape === 'dot') return h('circle.dot', { cx: x, cy: y, r: 3 });
  const outline = shape === 'square' ? 'm-5-5h10v10h-10z' : 'm0-7l6.5 11h-13z';
  return h(`path.${shape}`, { d: `M${x} ${y}${outline}` });
}

/** @param {[Shape, string][]} meanings */
export function legend(meanings) {
  const sample = (/** @type {Shape} */ shape) =>
    h('svg.plot', { viewBox: '-8 -8 16 16', 'aria-hidden': true }, mark(shape, 0, 0));
  return h(
    'ul.legend',
    null,
    meanings.map(([shape, text]) => h('li', null, sample(shape), text)),
  );
}

/** @param {string} title @param {Child} aside @param {...Child} content */
export function panel(title, aside, ...content) {
  return h('section.card', null, h('header', null, h('h2', null, title), aside), ...content);
}
