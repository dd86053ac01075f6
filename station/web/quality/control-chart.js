// A control chart, with its latest signals in words.

import { h } from '../core/dom.js';
import { address } from '../core/router.js';
import { formatTime } from '../i18n/format.js';
import { t, term } from '../i18n/strings.js';
import { badge, callout, link, table } from '../ui/widgets.js';
import { label, legend, level, mark, panel, plot, scale } from './plot.js';

const [WIDTH, HEIGHT] = [880, 190];
const [LEFT, RIGHT, TOP, BOTTOM] = [4, WIDTH - 130, 12, HEIGHT - 30];
const LINE_HEIGHT = 14;
const SIGNALS_LISTED = 5;

/** @typedef {(value: number) => string} Format */

/** @param {ChartPoint} point */
const shapeOf = ({ rules }) => (rules.includes(1) ? 'square' : rules.length ? 'triangle' : 'dot');

/** @param {ControlChart} chart @param {(value: number) => number} y @param {Format} format */
function limitsView({ centre, sigma, lower, upper, zones }, y, format) {
  if (centre === null || sigma === null || lower === null || upper === null) return null;
  const zoneLines = zones ? [-2, -1, 1, 2].map((sigmas) => centre + sigmas * sigma) : [];
  /** @param {string} name @param {number} value @param {number} at */
  const named = (name, value, at) => label(RIGHT + 8, at + 4, 'start', `${name} ${format(value)}`);
  return [
    zoneLines.map((value) => level('zone', y(value), LEFT, RIGHT)),
    level('centre', y(centre), LEFT, RIGHT),
    [lower, upper].map((value) => level('control', y(value), LEFT, RIGHT)),
    named(t('chart.upper'), upper, Math.min(y(upper), y(centre) - LINE_HEIGHT)),
    named(t('chart.centre'), centre, y(centre)),
    named(t('chart.lower'), lower, Math.max(y(lower), y(centre) + LINE_HEIGHT)),
  ];
}

/** @param {string} title @param {ControlChart} chart @param {Format} format */
function chartPlot(title, chart, format) {
  const { points } = chart;
  const values = [...points.map(({ value }) => value), chart.lower, chart.upper].filter(
    (value) => value !== null,
  );
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const x = scale(0, points.length - 1, LEFT + 8, RIGHT - 8);
  const y = scale(low, high, BOTTOM, TOP);
  const extremes = [...new Set([low, high])].map((value) =>
    label(RIGHT + 8, y(value) + 4, 'start', format(value)),
  );
  return plot(
    WIDTH,
    HEIGHT,
    title,
    h('g', null, limitsView(chart, y, format) ?? extremes),
    h('polyline', { points: points.map(({ value }, i) => `${x(i)},${y(value)}`).join(' ') }),
    points.map((point, i) => mark(shapeOf(point), x(i), y(point.value))),
    label(LEFT, HEIGHT - 4, 'start', formatTime(points[0].at)),
    label(RIGHT, HEIGHT - 4, 'end', formatTime(points[points.length - 1].at)),
  );
}

/** @param {ControlChart} chart @param {Format} format */
function signalsView({ points, subgroup }, format) {
  const signals = points.filter(({ rules }) => rules.length > 0);
  const rows = signals
    .slice(-SIGNALS_LISTED)
    .reverse()
    .map(({ serial, at, value, rules }) => [
      link(address('history', serial), serial),
      h('time', null, formatTime(at)),
      format(value),
      rules.map((rule) => h('div', null, term('rule', String(rule)))),
    ]);
  const unit = subgroup > 1 ? t('chart.last-unit') : t('unit.serial');
  return (
    rows.length > 0 &&
    h(
      'details',
      null,
      h('summary', null, t('chart.latest-signals')),
      table([unit, t('when'), t('chart.value'), t('chart.rule')], rows, ''),
    )
  );
}

/** @param {ControlChart} chart */
function remarks({ state, n, points, subgroup, waiting }) {
  const said = [
    subgroup > 1 && t('chart.subgroups', { subgroup, waiting }),
    n > points.length && t('chart.latest', { shown: points.length, n }),
    state === 'provisional' && t('chart.provisional'),
  ];
  return h('small', null, said.filter(Boolean).join(' · '));
}

/** @param {string} title @param {ControlChart} chart @param {Format} format */
export function controlChart(title, chart, format) {
  const { state, n, needed, signals } = chart;
  const hasLimits = chart.centre !== null;
  /** @type {Parameters<typeof legend>[0]} */
  const meanings = [['square', term('rule', '1')]];
  if (chart.zones) meanings.push(['triangle', t('chart.run')]);
  return panel(
    title,
    hasLimits && badge(t('chart.signals', { signals }), signals > 0 ? 'caution' : 'plain'),
    state === 'too-few' && callout('plain', t('chart.too-few', { n, needed })),
    state === 'no-spread' && callout('plain', t('chart.no-spread')),
    n > 0 && chartPlot(title, chart, format),
    h('div.toolbar', null, hasLimits && legend(meanings), remarks(chart)),
    signalsView(chart, format),
  );
}
