import { h } from '../core/dom.js';

const RING = 'M12 3a9 9 0 1 0 0 18a9 9 0 0 0 0-18z';

/** Strokes on a 24 × 24 grid. Each tone has an outline of its own, so colour is never needed. */
const PATHS = {
  good: `${RING}M7.5 12.5l3 3l6-7`,
  bad: 'M4 4h16v16H4zM8.5 8.5l7 7M15.5 8.5l-7 7',
  caution: 'M12 3l10 17.5H2zM12 10v4.5M12 17.4v.1',
  active: 'M8 5l11 7l-11 7z',
  plain: 'M8 12h8',
  recorded: `${RING}M8.5 12h7`,
  waiting: `${RING}M12 7v5l3 2`,
  test: 'M3 6h18v12H3zM6 12h3l1.5-3l3 6l1.5-3h3',
  lots: 'M3 8l9-4.5L21 8v8.5L12 21l-9-4.5zM3 8l9 4.5L21 8M12 12.5V21',
  orders: 'M8 5H5v16h14V5h-3M8 3h8v4H8zM8.5 12h7M8.5 16h4',
  quality: 'M4 4v16h17M7.5 15l4-5l3 3l5-7',
  search: 'M10.5 4a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13zM15.5 15.5L21 21',
  samples: 'M12 3a6 6 0 1 0 0 12a6 6 0 0 0 0-12zM8.5 14L7 21l5-2.5l5 2.5l-1.5-7',
  mes: 'M4 15v5h16v-5M12 16V4M7.5 8.5L12 4l4.5 4.5',
  people:
    'M9 5a3 3 0 1 0 0 6a3 3 0 0 0 0-6zM3 20c0-7 12-7 12 0M16 5.5a3 3 0 0 1 0 5.5M18 15c2 .8 3 2.5 3 5',
  person: 'M12 4a4 4 0 1 0 0 8a4 4 0 0 0 0-8zM4.5 21c0-8 15-8 15 0',
  sound: 'M4 9.5h3.5L12 5.5v13l-4.5-4H4zM15.5 9a4 4 0 0 1 0 6M18 6.5a7.5 7.5 0 0 1 0 11',
  muted: 'M4 9.5h3.5L12 5.5v13l-4.5-4H4zM16 9.5l5 5M21 9.5l-5 5',
  scan: 'M2 8V4h4M18 4h4v4M22 16v4h-4M6 20H2v-4M7 8v8M10 8v8M14 8v8M17 8v8',
  camera: 'M3 7h4l2-2.5h6L17 7h4v12H3zM12 9.5a3.3 3.3 0 1 0 0 6.6a3.3 3.3 0 0 0 0-6.6z',
  note: 'M4 20l1-4.5L16.5 4L20 7.5L8.5 19zM14 6.5l3.5 3.5',
  erase: 'M8 5h13v14H8l-6-7zM11.5 9l6 6M17.5 9l-6 6',
  lock: 'M5 11h14v10H5zM8 11V7.5a4 4 0 0 1 8 0V11',
  close: 'M6 6l12 12M18 6L6 18',
  back: 'M15 5l-7 7l7 7',
  plus: 'M12 5v14M5 12h14',
  download: 'M4 15v5h16v-5M12 4v12M7.5 11.5L12 16l4.5-4.5',
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {IconName} name */
export function icon(name) {
  return h(
    'svg.icon',
    { viewBox: '0 0 24 24', 'aria-hidden': true },
    h('path', { d: PATHS[name] }),
  );
}
