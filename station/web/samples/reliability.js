// Reliability tests: where each stands, and the chamber's log. Their runs are made on the command
// line.

import { API, path, request } from '../core/api.js';
import { h } from '../core/dom.js';
import { refreshLater } from '../core/remote.js';
import { address } from '../core/router.js';
import { sentence } from '../i18n/sentences.js';
import { language, t, term } from '../i18n/strings.js';
import { field, openForm } from '../ui/form.js';
import {
  backLink,
  badge,
  bar,
  button,
  callout,
  figures,
  link,
  loaded,
  pageHead,
  sentenceList,
  simulatedMark,
  table,
  toneOf,
  verdictBadge,
} from '../ui/widgets.js';
import { sampleTabs } from './tabs.js';

const ASPECTS = /** @type {const} */ (['current', 'contrast', 'function', 'appearance']);

/** @param {number} seconds rounded down, so that nothing looks complete before it is */
const hours = (seconds) => Math.floor(seconds / 360) / 10;

/** @param {number} done_s @param {number} required_s */
const progress = (done_s, required_s) => [
  t('trial.hours', { done: hours(done_s), required: hours(required_s) }),
  bar(required_s > 0 ? done_s / required_s : 1),
];

/** @param {Trial} trial */
function describeCondition({ condition }) {
  const { celsius, celsius_high: high, humidity_percent: humidity, operating } = condition;
  const parts = [
    high === null ? `${celsius} °C` : `${celsius} ↔ ${high} °C`,
    humidity !== null && `${humidity} % RH`,
    operating ? t('trial.operating') : t('trial.unpowered'),
  ];
  return parts.filter(Boolean).join(' · ');
}

/** @param {Trial} trial */
function stateBadge({ result, stage }) {
  if (result !== 'open') return verdictBadge(result);
  return badge(term('trial.stage', stage), stage === 'abandoned' ? 'plain' : 'active');
}

/** @param {Trial} trial @param {'in' | 'out'} way */
function openChamberForm(trial, way) {
  openForm({
    title: `${term('trial.way', way)} · ${trial.test}`,
    action: t('action.save'),
    fields: () => [
      way === 'out' &&
        trial.condition.cycles > 0 &&
        field('cycles', t('trial.cycles-done'), { required: true, inputmode: 'numeric' }),
      way === 'out' && field('lost_hours', t('trial.lost'), { inputmode: 'decimal' }),
      field('note', t('entry.note'), { wide: true }),
    ],
    send: (values) => request('POST', path`/reliability/${trial.test}/${way}`, values),
  });
}

/** @param {Trial} trial */
function chamberButton(trial) {
  const way = trial.stage === 'in-chamber' ? 'out' : 'in';
  return (
    ['ready', 'interrupted', 'in-chamber'].includes(trial.stage) &&
    button(term('trial.way', way), () => openChamberForm(trial, way), { class: 'primary' })
  );
}

/** @param {AspectSide} side */
function sideView({ verdict, value, unit }) {
  if (verdict === 'not checked') return badge(term('outcome', 'unchecked'), 'plain');
  const text = value === undefined ? term('verdict', verdict) : `${value} ${unit}`.trim();
  return badge(text, verdict === 'no limit' ? 'plain' : toneOf(verdict));
}

/** @param {Trial} trial */
function unitsTable({ units, condition, required_s }) {
  const rows = units.map((unit) => [
    h(
      'div.stacked',
      null,
      h('strong', null, unit.serial),
      unit.result !== 'open' && verdictBadge(unit.result),
    ),
    h('div.stacked', null, h('small', null, t('trial.before')), h('small', null, t('trial.after'))),
    ...ASPECTS.map((aspect) =>
      h('div.stacked', null, sideView(unit[aspect].before), sideView(unit[aspect].after)),
    ),
    condition.operating && progress(unit.driven_s, required_s),
  ]);
  const aspects = ASPECTS.map((aspect) => term('trial.aspect', aspect));
  return table(
    [t('unit.serial'), '', ...aspects, condition.operating ? t('trial.driven') : ''],
    rows,
    t('none'),
  );
}

/** @param {Trial} trial */
function trialView(trial) {
  /** @type {[string, Child][]} */
  const counts = [
    [t('trial.exposure'), progress(trial.exposed_s, trial.required_s)],
    [t('trial.recovery'), progress(trial.recovered_s, trial.recovery_required_s)],
  ];
  if (trial.condition.cycles > 0)
    counts.push([t('trial.cycles'), `${trial.cycles} / ${trial.condition.cycles}`]);
  const report = API + path`/reliability/${trial.test}/report?inline=1&language=${language()}`;
  return [
    pageHead(
      [
        backLink(address('reliability')),
        h(
          'span',
          null,
          trial.test,
          h('small', null, `${trial.product} · ${describeCondition(trial)}`),
        ),
      ],
      simulatedMark(trial.simulated),
      stateBadge(trial),
      h('a.button', { href: report, target: '_blank' }, t('report.view')),
      chamberButton(trial),
    ),
    callout(toneOf(trial.result), sentence(trial.why)),
    sentenceList('caution', t('lot.warnings'), trial.warnings),
    figures(counts),
    unitsTable(trial),
    sentenceList('plain', term('outcome', 'unchecked'), trial.not_checked),
  ];
}

/** @param {{tests: Trial[]}} found */
function trialsTable({ tests }) {
  const rows = tests.map((trial) => [
    [link(address('reliability', trial.test), trial.test), simulatedMark(trial.simulated)],
    trial.product,
    describeCondition(trial),
    progress(trial.exposed_s, trial.required_s),
    stateBadge(trial),
  ]);
  return table(
    [t('trial.number'), t('product'), t('trial.condition'), t('trial.exposure'), ''],
    rows,
    t('trial.none'),
  );
}

/** @type {Page} */
export const reliabilityPage = {
  view({ name }) {
    refreshLater();
    if (name) return loaded(path`/reliability/${name}`, trialView);
    return [
      pageHead(t('trial.title')),
      sampleTabs('reliability'),
      loaded('/reliability', trialsTable),
    ];
  },
};
