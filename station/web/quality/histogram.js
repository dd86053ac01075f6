// A measurement's readings, between its limits.

import { h } from '../core/dom.js';
import { t } from '../i18n/strings.js';
import { label, level, plot, scale } from './plot.js';

const [WIDTH, HEIGHT] = [880, 190];
const [LEFT, RIGHT, TOP, BOTTOM] = [50, WIDTH - 50, 38, HEIGHT - 22];
/** A limit further off than this many times the readings' span would squeeze them to a sliver. */
const REACH = 4;
const NARROWEST_LABELLED_BAR = 24;
/** One stray unit among thousands must still show. */
const LOWEST_BAR = 4;
const TICK_SPACING = 60;

/** @param {Study} study */
export function histogramPlot({ histogram: { start, width, counts }, min, max, places }) {
  const span = width * counts.length;
  const isNear = (/** @type {number} */ limit) =>
    limit >= start - REACH * span && limit <= start + (REACH + 1) * span;
  const shown = [start, start + span, min, max].filter((value) => value !== null).filter(isNear);
  const x = scale(Math.min(...shown) - width, Math.max(...shown) + width, LEFT, RIGHT);
  const y = scale(0, Math.max(...counts), BOTTOM, TOP);
  const pitch = x(start + width) - x(start);
  const halfStep = 10 ** -places / 2;

  const bars = counts.map((count, bin) => {
    const edge = start + bin * width;
    const lowest = edge + halfStep;
    const top = count > 0 ? Math.min(y(count), BOTTOM - LOWEST_BAR) : BOTTOM;
    return [
      h('rect', { x: x(edge), y: top, width: pitch, height: BOTTOM - top }),
      count > 0 &&
        pitch >= NARROWEST_LABELLED_BAR &&
        label(x(edge) + pitch / 2, top - 4, 'middle', count),
      bin % Math.ceil(TICK_SPACING / pitch) === 0 &&
        label(x(lowest), HEIGHT - 4, 'middle', lowest.toFixed(places)),
    ];
  });
  /** @param {?number} limit @param {string} name @param {number} row for one that is far off */
  const limitView = (limit, name, row) => {
    if (limit === null) return null;
    const text = `${name} ${limit}`;
    if (isNear(limit)) {
      const line = h('path.limit', { d: `M${x(limit)} 18V${BOTTOM}` });
      return [line, label(x(limit), 13, 'middle', text)];
    }
    const at = BOTTOM - 10 - 18 * row;
    if (limit < start) return label(0, at, 'start', `← ${text}`);
    return label(WIDTH, at, 'end', `${text} →`);
  };
  return plot(
    WIDTH,
    HEIGHT,
    t('quality.histogram'),
    level('centre', BOTTOM, 0, WIDTH),
    h('g', null, bars),
    h('g.limits', null, limitView(min, t('study.min'), 0), limitView(max, t('study.max'), 1)),
  );
}
