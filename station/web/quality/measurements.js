// The capability of each of a product's measurements, and one measurement's charts.

import { h } from '../core/dom.js';
import { formatLimit, measurementName } from '../i18n/format.js';
import { t, term } from '../i18n/strings.js';
import { backLink, callout, facts, figures, link, loaded, table, tabs } from '../ui/widgets.js';
import { controlChart } from './control-chart.js';
import { histogramPlot } from './histogram.js';
import { panel } from './plot.js';
import { productChoice } from './product-choice.js';

const INDICES = /** @type {const} */ ([
  ['Cp', 'cp'],
  ['Cpk', 'cpk'],
  ['Pp', 'pp'],
  ['Ppk', 'ppk'],
]);
const SUBGROUPS = [2, 3, 4, 5, 6, 8, 10];

/** Rounded down, so that 1.329 does not meet a customer's 1.33. @param {?number} index */
function formatIndex(index) {
  return index === null ? '–' : (Math.floor(100 * index) / 100).toFixed(2);
}

/** @param {Study} study @param {?number} value */
function formatValue({ places, unit }, value) {
  return value === null ? '–' : `${value.toFixed(places + 1)} ${unit}`.trim();
}

/** What must be known about its indices. @param {Study} study */
function caveats({ state, n, needed, limits_varied: varied, coarse }) {
  const said = [
    state === 'too-few' && t('study.too-few', { n, needed }),
    state === 'no-spread' && t('study.no-spread'),
    state === 'no-room' && t('study.no-room'),
    varied && t('study.varied'),
    state === 'known' && coarse && t('study.coarse'),
  ];
  return said.filter(Boolean);
}

/** @param {{only_newest: boolean, tests: number}} page */
const onlyNewest = (page) =>
  page.only_newest && callout('caution', t('quality.only-newest', { n: page.tests }));

/** @param {QualityScope} scope @param {Study[]} studies */
function capabilityTable({ href }, studies) {
  const hasLimit = (/** @type {Study} */ study) => Number(study.state !== 'no-limit');
  const rows = [...studies]
    .sort((a, b) => hasLimit(b) - hasLimit(a))
    .map((study) => [
      [
        link(href({ measurement: study.name }), measurementName(study.name)),
        caveats(study).map((text) => h('small', null, text)),
      ],
      study.n,
      h('span.whole', null, formatValue(study, study.mean)),
      h('span.whole', null, formatLimit(study)),
      hasLimit(study) ? study.outside : '–',
      ...INDICES.map(([, key]) => formatIndex(study[key])),
    ]);
  const headings = [t('study.name'), 'n', t('study.mean'), t('study.limits'), t('study.outside')];
  return table([...headings, ...INDICES.map(([name]) => name)], rows, t('quality.nothing'));
}

/** @param {Study} study */
function studyView(study) {
  return [
    study.state === 'known' &&
      figures(INDICES.map(([name, key]) => [name, formatIndex(study[key])])),
    study.state === 'known' && study.cp === null && h('small', null, t('study.one-sided')),
    study.state === 'no-limit' && callout('plain', t('study.no-limit')),
    caveats(study).map((text) => callout('caution', text)),
    panel(
      t('quality.histogram'),
      facts([
        ['n', study.n],
        [t('study.mean'), formatValue(study, study.mean)],
        [t('study.within'), formatValue(study, study.sigma_within)],
        [t('study.overall'), formatValue(study, study.sigma_overall)],
        [t('study.outside'), study.state !== 'no-limit' && study.outside],
      ]),
      histogramPlot(study),
    ),
  ];
}

/** @param {QualityScope} scope @param {string} measurement */
function chartsView({ route, href, query }, measurement) {
  const back = backLink(href({ measurement: null, subgroup: null }));
  const view = (/** @type {any} */ page) => {
    /** @type {?Study} */
    const study = page.measurement;
    if (!study) return h('p.empty', null, t('quality.nothing'));
    const format = (/** @type {number} */ value) => value.toFixed(study.places + 1);
    const sizes = SUBGROUPS.map((size) => ({
      label: String(size),
      href: href({ subgroup: String(size) }),
      current: size === page.xbar.subgroup,
    }));
    return [
      onlyNewest(page),
      studyView(study),
      controlChart(term('chart.kind', 'individuals'), page.individuals, format),
      h('div.actions', null, h('span.faint', null, t('chart.subgroup')), tabs(sizes)),
      ['xbar', 'range'].map((kind) => controlChart(term('chart.kind', kind), page[kind], format)),
    ];
  };
  return [
    h('div.actions', null, back, h('h2', null, measurementName(measurement))),
    loaded(route('charts', { measurement, subgroup: query.get('subgroup') }), view),
  ];
}

/** @param {QualityScope} scope */
export function measurementsView(scope) {
  const measurement = scope.query.get('measurement');
  if (!scope.product) return productChoice(scope);
  if (measurement) return chartsView(scope, measurement);
  return loaded(scope.route('capability'), (page) => [
    onlyNewest(page),
    capabilityTable(scope, page.measurements),
  ]);
}
