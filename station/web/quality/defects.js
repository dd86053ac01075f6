// The Pareto of defects, and where on the module the findings were.

import { h } from '../core/dom.js';
import { productOf } from '../core/products.js';
import { drawingView } from '../defects/drawing.js';
import { t, term, worded } from '../i18n/strings.js';
import { loaded, table } from '../ui/widgets.js';
import { label, level, mark, panel, plot, scale } from './plot.js';
import { productChoice } from './product-choice.js';

const [WIDTH, HEIGHT] = [410, 190];
const [LEFT, RIGHT, TOP, BOTTOM] = [4, WIDTH - 48, 20, HEIGHT - 22];
const MOST_BARS = 10;
const WIDEST_BAR = 64;

/**
 * The bars and the cumulative line share one scale.
 * @param {ParetoBar[]} bars
 * @param {number} total
 */
function paretoPlot(bars, total) {
  const pitch = Math.min((RIGHT - LEFT) / bars.length, WIDEST_BAR);
  const x = (/** @type {number} */ i) => LEFT + (i + 0.5) * pitch;
  const y = scale(0, 100, BOTTOM, TOP);
  const line = bars.map((bar, i) => [x(i) + 0.4 * pitch, y(bar.cumulative_percent)]);
  return plot(
    WIDTH,
    HEIGHT,
    t('quality.pareto'),
    [0, 50, 80, 100].map((percent) => [
      level('zone', y(percent), LEFT, RIGHT),
      label(WIDTH, y(percent) + 4, 'end', `${percent} %`),
    ]),
    bars.map(({ item, units }, i) => {
      const top = y((100 * units) / total);
      return [
        h('rect', { x: x(i) - 0.4 * pitch, y: top, width: 0.8 * pitch, height: BOTTOM - top }),
        label(x(i), top - 5, 'middle', units),
        label(x(i), HEIGHT - 4, 'middle', item),
      ];
    }),
    h('polyline', { points: line.join(' ') }),
    line.map(([atX, atY]) => mark('dot', atX, atY)),
  );
}

/** @param {ParetoBar[]} bars @param {number} total */
function paretoView(bars, total) {
  const manyTables = new Set(bars.map((bar) => bar.table)).size > 1;
  const rows = bars.map((bar) => [
    [
      `${bar.item} ${worded(bar.name)}`,
      h('small', null, term('class', bar.class), manyTables && ` · ${bar.table}`),
    ],
    bar.units,
    `${bar.cumulative_percent.toFixed(1)} %`,
  ]);
  const headings = [t('quality.item'), t('quality.units'), t('quality.cumulative')];
  return panel(
    t('quality.pareto'),
    null,
    total > 0 && paretoPlot(bars.slice(0, MOST_BARS), total),
    table(headings, rows, t('quality.no-defect')),
  );
}

/** A cell's count is written in it, and a frame marks one with a defect. @param {HeatMap} map */
function cellsView({ cells, columns, rows, width_mm: across, height_mm: down }) {
  const [width, height] = [across / columns, down / rows];
  const most = Math.max(...cells.map(({ findings }) => findings));
  const views = cells.map(({ row, column, findings, defects }) => {
    const [x, y] = [column * width, row * height];
    const size = width * Math.min(0.65, 1.4 / String(findings).length);
    return h(
      'g.heat',
      { class: defects > 0 && 'framed', vars: { heat: findings / most } },
      h('rect', { x, y, width, height }),
      h('text', { x: x + width / 2, y: y + height / 2, 'font-size': size }, findings),
    );
  });
  return h('g', null, views);
}

/** @param {HeatMap} map */
function heatMapView(map) {
  const product = productOf(map);
  return [
    product && drawingView(product, [], { overlay: cellsView(map) }),
    h('p', null, t('quality.places', { placed: map.placed, unplaced: map.unplaced })),
    h('small', null, map.placed > 0 ? t('quality.heat-key') : t('quality.no-place')),
  ];
}

/** @param {QualityScope} scope */
export function defectsView(scope) {
  return loaded(scope.route('defects'), ({ pareto, defects, heat_map: map }) =>
    h(
      'div.cards',
      null,
      paretoView(pareto, defects),
      panel(t('quality.heat-map'), null, map ? heatMapView(map) : productChoice(scope)),
    ),
  );
}
