// A bitmap, drawn as the product's glass would show it.

import { h, svgPoint } from '../core/dom.js';

const MARGIN = 2; // in dots

/** @type {WeakMap<Bitmap, string>} */
const outlines = new WeakMap();

/**
 * Characters are one dot apart, and a bitmap holds no such gaps.
 * @param {Bitmap} bitmap
 * @param {Glass} glass
 */
function layout(bitmap, { columns, rows }) {
  const cell = {
    width: bitmap.width / (columns || 1),
    height: bitmap.height / (columns ? rows : 1),
  };
  const left = (/** @type {number} */ x) => x + Math.floor(x / cell.width);
  const top = (/** @type {number} */ y) => y + Math.floor(y / cell.height);
  return { cell, left, top, width: left(bitmap.width - 1) + 1, height: top(bitmap.height - 1) + 1 };
}

/**
 * @param {Bitmap} bitmap
 * @param {Glass} glass
 * @param {(index: number) => unknown} isSet
 */
function trace(bitmap, glass, isSet) {
  const { left, top } = layout(bitmap, glass);
  const side = glass.columns ? 0.88 : 1;
  let outline = '';
  for (let index = 0; index < bitmap.width * bitmap.height; index++) {
    if (!isSet(index)) continue;
    const corner = `${left(index % bitmap.width)} ${top(Math.floor(index / bitmap.width))}`;
    // A graphic module's dots touch, so a run of them is one rectangle.
    let length = side;
    for (; !glass.columns && (index + 1) % bitmap.width > 0 && isSet(index + 1); index++) length++;
    outline += `M${corner}h${length}v${side}h-${length}z`;
  }
  return outline;
}

/** @param {Bitmap} bitmap @param {Glass} glass */
function selectedDots(bitmap, glass) {
  let outline = outlines.get(bitmap);
  if (outline === undefined) {
    const bytes = atob(bitmap.dots);
    outline = trace(bitmap, glass, (index) => bytes.charCodeAt(index >> 3) & (0x80 >> (index & 7)));
    outlines.set(bitmap, outline);
  }
  return outline;
}

/**
 * Frames the cells whose real glyph is not known.
 * @param {Bitmap} bitmap
 * @param {Glass} glass
 * @param {CharacterPage} page
 */
function unknownCells(bitmap, glass, page) {
  const { cell, left, top } = layout(bitmap, glass);
  const width = glass.columns ? cell.width : Math.floor(bitmap.width / page.columns);
  const height = glass.columns ? cell.height : Math.floor(bitmap.height / page.rows);
  return page.unknown.map((index) => {
    const x = left((index % page.columns) * width);
    return h('rect.unknown', {
      x,
      y: top(Math.floor(index / page.columns) * height),
      width,
      height,
    });
  });
}

/**
 * @param {Bitmap} bitmap
 * @param {Glass} glass
 * @param {object} options
 * @param {string} options.caption
 * @param {Child} [options.mark]
 * @param {?CharacterPage} [options.page]
 * @param {(share: Point) => void} [options.onTap] from 0 to 1 across the active area
 */
export function glassView(bitmap, glass, { caption, mark, page, onTap }) {
  const { width, height } = layout(bitmap, glass);
  const box = { x: -MARGIN, y: -MARGIN, width: width + 2 * MARGIN, height: height + 2 * MARGIN };
  /** @param {MouseEvent} event */
  const onclick = (event) => {
    const { x, y } = svgPoint(event);
    if (x >= 0 && x <= width && y >= 0 && y <= height) onTap?.({ x: x / width, y: y / height });
  };
  return h(
    'figure.glass',
    { class: glass.negative && 'negative', vars: { aspect: box.width / box.height } },
    h('figcaption', null, caption, mark),
    h(
      'svg',
      { viewBox: Object.values(box).join(' '), role: 'img', 'aria-label': caption, onclick },
      h('rect.ground', { ...box, rx: 1 }),
      glass.columns > 0 && h('path.ghost', { d: trace(bitmap, glass, () => true) }),
      h('path.dots', { d: selectedDots(bitmap, glass) }),
      h('g', null, page && unknownCells(bitmap, glass, page)),
    ),
  );
}
