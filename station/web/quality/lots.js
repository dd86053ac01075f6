// The lot acceptance rate, and the switching history.

import { h } from '../core/dom.js';
import { address } from '../core/router.js';
import { formatTime } from '../i18n/format.js';
import { sentence } from '../i18n/sentences.js';
import { t, term } from '../i18n/strings.js';
import { badge, figures, link, loaded, table, toneOf } from '../ui/widgets.js';
import { label, legend, level, mark, panel, plot, scale } from './plot.js';
import { rateView } from './yield.js';

const [WIDTH, HEIGHT] = [880, 96];
const [LEFT, RIGHT, TOP, BOTTOM] = [100, WIDTH - 4, 10, HEIGHT - 30];
const SEVERITIES = ['tightened', 'normal', 'reduced'];

/** @param {string} name of the class @param {ClosedLot[]} lots */
function severityPlot(name, lots) {
  const x = scale(0, lots.length - 1, LEFT + 10, RIGHT - 10);
  const y = scale(0, SEVERITIES.length - 1, TOP, BOTTOM);
  const title = t('quality.severity-of', { class: term('class', name) });
  return [
    h('small', null, title),
    plot(
      WIDTH,
      HEIGHT,
      title,
      SEVERITIES.map((severity, row) => [
        label(LEFT - 8, y(row) + 4, 'end', term('severity', severity)),
        level('zone', y(row), LEFT, RIGHT),
      ]),
      lots.map(({ decision, severity }, i) =>
        mark(decision === 'accept' ? 'dot' : 'square', x(i), y(SEVERITIES.indexOf(severity[name]))),
      ),
      label(LEFT, HEIGHT - 4, 'start', lots[0].lot),
      label(RIGHT, HEIGHT - 4, 'end', lots[lots.length - 1].lot),
    ),
  ];
}

/** @param {string} severity */
const severityBadge = (severity) => badge(term('severity', severity), toneOf(severity));

/** @param {NextLot[]} subjects */
function nextLots(subjects) {
  const rows = subjects.map(({ product, customer, major, minor }) => [
    [link(address('switching', '', { product, customer }), product), h('small', null, customer)],
    severityBadge(major),
    severityBadge(minor),
  ]);
  const headings = [t('product'), term('class', 'major'), term('class', 'minor')];
  return rows.length > 0 && panel(t('quality.next-lot'), null, table(headings, rows, ''));
}

/** @param {SwitchingStep} step */
function stepView({ lot, from, to, action, signed_by: signer, reason }) {
  if (lot && from && to) {
    const change = [severityBadge(from), ' → ', severityBadge(to), ' '];
    return [change, link(address('lots', lot), lot), h('small', null, sentence(reason ?? ''))];
  }
  const signed = term('switching.action', String(action).replace(/-waived$/, ''));
  return [signed, h('small', null, `${signer}: ${reason}`)];
}

/** @param {SwitchingStep[]} steps @param {boolean} simulated */
function history(steps, simulated) {
  const rows = steps.map((step) => [
    h('time', null, formatTime(step.at)),
    [
      h('span.whole', null, step.product),
      h('small', null, [term('class', step.class), step.customer].filter(Boolean).join(' · ')),
    ],
    stepView(step),
  ]);
  const none = simulated ? t('quality.simulated-lots') : t('quality.no-switch');
  return panel(
    t('quality.switching'),
    null,
    table([t('when'), t('product'), t('lot.event')], rows, none),
  );
}

/** @param {QualityScope} scope */
export function lotsView(scope) {
  return loaded(scope.route('lots'), (page) => [
    figures([
      [t('quality.acceptance'), rateView(page.accepted, page.closed)],
      [t('quality.resubmitted'), rateView(page.resubmitted.accepted, page.resubmitted.closed)],
    ]),
    page.lots.length > 0 &&
      panel(
        t('quality.latest-lots'),
        legend([
          ['dot', term('decision', 'accept')],
          ['square', term('decision', 'reject')],
        ]),
        ['major', 'minor'].map((name) => severityPlot(name, page.lots)),
      ),
    nextLots(page.next_lot),
    history(page.switching, scope.simulated),
  ]);
}
