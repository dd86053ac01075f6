// One lot: its plan, how it stands, and its life so far.

import { API, path } from '../core/api.js';
import { h } from '../core/dom.js';
import { productOf } from '../core/products.js';
import { address } from '../core/router.js';
import { formatTime } from '../i18n/format.js';
import { sentence } from '../i18n/sentences.js';
import { language, t, term } from '../i18n/strings.js';
import { lotDocumentsButton } from '../pages/documents.js';
import { exportButton } from '../pages/export.js';
import { openSlotChooser } from '../testing/job.js';
import {
  backLink,
  badge,
  button,
  facts,
  link,
  loaded,
  pageHead,
  sentenceList,
  simulatedMark,
  table,
  tabs,
  verdictBadge,
} from '../ui/widgets.js';
import {
  openCloseForm,
  openDispositionForm,
  openPauseForm,
  openRoomForm,
  voidUnit,
} from './actions.js';
import { ROOM } from './open.js';
import { classCard, describePick, lotBadges } from './standing.js';

/** @param {Lot} lot */
function actions(lot) {
  if (lot.closed) {
    const look = lot.disposition ? '' : 'primary';
    return (
      Boolean(lot.dispositions?.length) &&
      button(t('lot.sign'), () => openDispositionForm(lot), { class: look })
    );
  }
  const decidable = lot.missing.length === 0 || lot.decision === 'reject';
  return [
    button(t('lot.inspect'), () => openSlotChooser({ lot: lot.lot }, lot.simulated), {
      class: !decidable && !lot.paused && 'primary',
      off: lot.paused,
    }),
    button(t('lot.close'), () => openCloseForm(lot), { class: decidable && 'primary' }),
    button(lot.paused ? t('lot.resume') : t('lot.pause'), () => openPauseForm(lot), {
      class: lot.paused && 'primary',
    }),
    button(t('room-conditions'), () => openRoomForm(lot)),
  ];
}

/** @param {Lot} lot */
function reports(lot) {
  const href = API + path`/lots/${lot.lot}/report?inline=1&language=${language()}`;
  return [
    h(
      'a.button',
      { href, target: '_blank' },
      lot.closed ? t('report.view') : t('report.view-draft'),
    ),
    lotDocumentsButton(lot),
  ];
}

/** @param {Lot} lot */
function picksView(lot) {
  return loaded(path`/lots/${lot.lot}/picks`, (/** @type {{picks: LotPick[]}} */ { picks }) => {
    const next = lot.closed ? null : picks.find(({ inspected }) => !inspected);
    const rows = picks.map((pick) => [
      pick.position,
      pick.unit,
      describePick(pick),
      pick.inspected ? t('class-card.inspected') : pick === next && badge(t('pick.next'), 'active'),
    ]);
    return table(
      [t('pick.order'), t('pick.packed'), t('pick.where'), t('status')],
      rows,
      t('none'),
    );
  });
}

/** @param {Lot} lot */
function unitsView(lot) {
  const rows = (lot.units ?? []).map((unit) => [
    unit.position,
    link(address('history', unit.serial), unit.serial),
    verdictBadge(unit.verdict, unit.class),
    [
      unit.counted_as && term('class', unit.counted_as),
      unit.outside_sample && badge(t('lot.outside-sample'), 'caution'),
    ],
    !lot.closed && button(t('void.action'), () => voidUnit(lot, unit.serial), { class: 'quiet' }),
  ]);
  return table(
    [t('pick.order'), t('unit.serial'), t('unit.verdict'), t('lot.counted-as'), ''],
    rows,
    t('lot.no-units'),
  );
}

/** @param {LotEvent} event */
function describeEvent({ room, record, concession, reason }) {
  const readings = ROOM.filter((name) => room?.[name] != null).map(
    (name) => `${term('room', name)} ${room?.[name]}`,
  );
  const why = reason && sentence(reason, 'routine');
  return [...readings, record && `#${record}`, concession, why].filter(Boolean).join(' · ');
}

/** @param {Lot} lot */
function eventsView(lot) {
  const rows = lot.events.map((event) => [
    formatTime(event.at),
    term('event', event.event),
    event.signed_by ?? event.login,
    describeEvent(event),
  ]);
  return table([t('when'), t('lot.event'), t('who'), t('sign.reason')], rows, t('none'));
}

/** @param {Lot} lot */
function factsView(lot) {
  const { lowest, highest } = lot.room;
  /** @param {string} name @returns {[string, Child]} */
  const range = (name) => [
    term('room', name),
    lowest[name] === highest[name] ? lowest[name] : `${lowest[name]} – ${highest[name]}`,
  ];
  const lotLink = (/** @type {?string} */ number) =>
    number && link(address('lots', number), number);
  return [
    facts([
      [t('lot.standard'), `${lot.standard}, ${t('lot.level', { level: lot.level })}`],
      [t('order.number'), lot.work_order],
      [t('lot.date-code'), lot.date_code],
      [t('lot.resubmits'), lotLink(lot.resubmits)],
      [t('lot.resubmitted-as'), lotLink(lot.resubmitted_as)],
      [t('lot.opened'), `${formatTime(lot.opened_at)} · ${lot.opened_by}`],
      [t('lot.closed'), lot.closed_at && `${formatTime(lot.closed_at)} · ${lot.closed_by}`],
      [t('lot.released'), lot.released > 0 && t('lot.units', { n: lot.released })],
      [t('lot.seed'), lot.seed],
      ...ROOM.map(range),
    ]),
    h(
      'a.button',
      { href: address('switching', '', { product: lot.product, customer: lot.customer }) },
      t('switching.title'),
    ),
  ];
}

const TABS = { units: unitsView, picks: picksView, events: eventsView, facts: factsView };

/** @param {Lot} lot @param {?string} asked */
function lotBody(lot, asked) {
  const names = /** @type {(keyof typeof TABS)[]} */ (Object.keys(TABS));
  const tab = names.find((name) => name === asked) ?? (lot.units?.length ? 'units' : 'picks');
  productOf(lot); // the station's sentences name its items
  return [
    pageHead(
      [
        backLink(address('lots')),
        h(
          'span',
          null,
          lot.lot,
          h(
            'small',
            null,
            [lot.product, t('lot.units', { n: lot.size }), lot.customer]
              .filter(Boolean)
              .join(' · '),
          ),
        ),
      ],
      h('div.badges.large', null, simulatedMark(lot.simulated), lotBadges(lot)),
    ),
    h(
      'div.toolbar',
      null,
      h('div.actions', null, actions(lot)),
      h('div.actions', null, reports(lot), exportButton({ lot: lot.lot }, lot.lot)),
    ),
    sentenceList('caution', t('lot.holds'), lot.holds),
    sentenceList('caution', t('lot.warnings'), lot.warnings),
    h(
      'div.cards',
      null,
      Object.entries(lot.classes).map(([name, plan]) => classCard(name, plan)),
    ),
    !lot.closed &&
      Boolean(lot.units?.length) &&
      sentenceList('plain', t('lot.missing'), lot.missing),
    tabs(
      names.map((name) => ({
        label: term('lot.tab', name),
        href: address('lots', lot.lot, { tab: name }),
        current: name === tab,
      })),
    ),
    h('div.tab-body', { key: tab }, TABS[tab](lot)),
  ];
}

/** @param {Route} route */
export const lotView = ({ name, query }) =>
  loaded(path`/lots/${name}`, (lot) => lotBody(lot, query.get('tab')));
