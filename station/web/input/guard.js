// Keeps the second half of a double tap, or a bouncing foot switch, from answering the next thing.

import { redraw } from '../core/redraw.js';

const DOUBLE_TAP_MS = 450;

let until = 0;
let timer = 0;

export const isGuarded = () => until > 0;

/** @param {number} [duration] for which no answer is taken */
export function guard(duration = DOUBLE_TAP_MS) {
  until = Math.max(until, performance.now() + duration);
  clearTimeout(timer);
  timer = setTimeout(() => {
    until = 0;
    redraw();
  }, until - performance.now());
  redraw();
}
