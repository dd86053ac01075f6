// All that is known of a serial.

import { h } from '../core/dom.js';
import { productOf } from '../core/products.js';
import { remote } from '../core/remote.js';
import { address, queryString } from '../core/router.js';
import { drawingView } from '../defects/drawing.js';
import { findingsView, rulingsView } from '../defects/rulings.js';
import { formatTime } from '../i18n/format.js';
import { sentence } from '../i18n/sentences.js';
import { t, term } from '../i18n/strings.js';
import { readingsView } from '../testing/readings.js';
import { stepList } from '../testing/steps.js';
import {
  backLink,
  badge,
  facts,
  link,
  loaded,
  pageHead,
  sentenceList,
  simulatedMark,
  table,
  toneOf,
  verdictBadge,
} from '../ui/widgets.js';
import { unitReportButton } from './documents.js';

/**
 * @typedef {{lot: string, simulated: boolean, decision: string, disposition: ?string, verdict:
 *   ?string}} Fate
 */

/** @param {UnitRecord} record */
function foundView(record) {
  const product = productOf(record);
  const placed = record.findings.some(({ x_mm: x }) => x != null);
  return h(
    'div.found-on',
    null,
    h('div', null, findingsView(product, record.findings), rulingsView(record.rulings)),
    placed && product && drawingView(product, record.findings),
  );
}

/** @param {UnitRecord} record */
function recordCard(record) {
  const others = record.reasons.filter(
    (reason) => !record.rulings.some((ruling) => ruling.reason === reason),
  );
  const reasons = record.verdict === 'pass' ? [] : others;
  return h(
    'section.card.record',
    null,
    h(
      'header',
      null,
      h(
        'div.badges.large',
        null,
        verdictBadge(record.verdict, record.class),
        record.void && badge(t('void.done'), 'caution'),
        simulatedMark(record.simulated),
      ),
      h('p.faint', null, `#${record.id} · ${formatTime(record.finished_at)}`),
    ),
    facts([
      [t('product'), record.product],
      [t('lot.number'), record.lot],
      [t('order.number'), record.work_order],
      [t('history.purpose'), record.purpose && term('purpose', record.purpose)],
      [t('history.where'), term('origin', record.origin)],
      [t('who'), record.operator],
    ]),
    reasons.length > 0 &&
      h(
        'ul.reasons',
        null,
        reasons.map((reason) => h('li', null, sentence(reason))),
      ),
    record.findings.length > 0 && foundView(record),
    record.steps.length > 0 &&
      h(
        'details',
        null,
        h('summary', null, t('history.steps')),
        h('div.tested', null, stepList(record.steps), readingsView(record.steps, record.reasons)),
      ),
  );
}

/** @param {Fate} fate */
function lotRow({ lot, simulated, decision, disposition, verdict }) {
  return [
    [link(address('lots', lot), lot), simulatedMark(simulated)],
    h(
      'div.badges',
      null,
      badge(term('decision', decision), toneOf(decision)),
      disposition && badge(term('event', disposition), toneOf(disposition)),
    ),
    verdict ? verdictBadge(verdict) : t('history.not-sampled'),
  ];
}

/** @param {{records: UnitRecord[], lots: Fate[], permits: string[]}} history */
function historyView({ records, lots, permits }) {
  return [
    records.length + lots.length === 0 && h('p.empty', null, t('history.none')),
    lots.length > 0 &&
      table([t('lot.number'), t('status'), t('history.in-lot')], lots.map(lotRow), ''),
    sentenceList('plain', t('history.permits'), permits),
    [...records].reverse().map(recordCard),
  ];
}

/** @type {Page} */
export const historyPage = {
  view({ name }) {
    const route = `/history${queryString({ serial: name })}`;
    return [
      pageHead(
        [backLink(address('search')), h('span', null, name, h('small', null, t('history.title')))],
        remote(route).data?.records.length > 0 && unitReportButton(name),
      ),
      h('div.stack', null, loaded(route, historyView)),
    ];
  },
};
