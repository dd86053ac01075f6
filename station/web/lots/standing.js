// How a lot stands, in the forms that several pages share.

import { h } from '../core/dom.js';
import { sentence } from '../i18n/sentences.js';
import { t, term } from '../i18n/strings.js';
import { badge, bar, toneOf } from '../ui/widgets.js';

const MOST_PIPS = 12;

/** @param {Lot} lot */
export function lotBadges(lot) {
  const { decision, disposition } = lot;
  return [
    badge(term('decision', decision), toneOf(decision)),
    lot.paused && badge(t('lot.paused'), 'caution'),
    lot.hold && disposition !== 'hold' && badge(t('lot.on-hold'), 'caution'),
    disposition
      ? badge(term('event', disposition), toneOf(disposition))
      : lot.closed && badge(t('lot.unsigned'), 'caution'),
  ];
}

/** @param {Stage} stage `#` is the standard's sign for "cannot be accepted yet" */
const describeNumbers = ({ ac, re }) => `Ac ${ac ?? '#'} · Re ${re}`;

/** @param {LotClass} plan @returns {Tone} */
function countTone({ nonconforming, ac, re }) {
  if (nonconforming >= re) return 'bad';
  return nonconforming > (ac ?? 0) ? 'caution' : 'plain';
}

/**
 * One box for each nonconforming unit up to Re. The last one rejects.
 * @param {LotClass} plan
 */
function pips({ nonconforming, re }) {
  if (re > MOST_PIPS) return bar(nonconforming / re);
  const boxes = Array.from({ length: re }, (_, i) =>
    h('i', {
      class: [i < nonconforming && 'filled', i === re - 1 && 'last'].filter(Boolean).join(' '),
    }),
  );
  return h('div.pips', { 'aria-hidden': true }, boxes);
}

/** @param {string} name @param {LotClass} plan */
export function classLine(name, plan) {
  return h(
    'div.class-line',
    null,
    h('strong', null, term('class', name)),
    h(
      'span',
      { class: `found ${countTone(plan)}` },
      t('class-line.found', { n: plan.nonconforming }),
    ),
    h('small', null, describeNumbers(plan)),
    bar(plan.inspected / plan.n),
    h('small', null, `${plan.inspected} / ${plan.n}`),
  );
}

/** @param {LotClass} plan */
function describePlan(plan) {
  return [
    plan.aql && `AQL ${plan.aql}`,
    plan.severity && term('severity', plan.severity),
    term('plan', plan.type),
    plan.letter && t('class-card.letter', { letter: plan.letter }),
    plan.inspect_all && t('class-card.all'),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** @param {string} name @param {LotClass} plan */
export function classCard(name, plan) {
  const stages = plan.stages.map((stage, i) =>
    h('li', { 'aria-current': i + 1 === plan.stage }, `n ${stage.n} · ${describeNumbers(stage)}`),
  );
  return h(
    'section.card.class-card',
    { 'data-class': name },
    h(
      'header',
      null,
      h('h2', null, t('verdict-of-class', { class: term('class', name) })),
      badge(term('decision', plan.decision), toneOf(plan.decision)),
    ),
    h(
      'div.gauges',
      null,
      h(
        'div',
        null,
        h('small', null, t('class-card.inspected')),
        h('p', null, h('b', null, plan.inspected), ` / ${plan.n}`),
        bar(plan.inspected / plan.n),
      ),
      h(
        'div',
        { class: countTone(plan) },
        h('small', null, t('class-card.nonconforming')),
        h('p', null, h('b.found', null, plan.nonconforming), ` ${describeNumbers(plan)}`),
        pips(plan),
      ),
    ),
    h('p', null, describePlan(plan)),
    stages.length > 1 && h('ol.stages', null, stages),
    plan.severity_reason && h('p.faint', null, sentence(plan.severity_reason)),
  );
}

/** @param {LotPick} pick */
export function describePick(pick) {
  const places = /** @type {const} */ (['carton', 'stack', 'tray', 'pocket']).filter(
    (level) => pick[level] != null,
  );
  const where = places.map((level) => t(`pick.place.${level}`, { n: pick[level] })).join(' · ');
  return [pick.serial, where || (!pick.serial && t('pick.unit', { n: pick.unit }))]
    .filter(Boolean)
    .join(' · ');
}
