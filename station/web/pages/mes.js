// How far each destination has got, and the messages that one has refused.

import { explain, request } from '../core/api.js';
import { h } from '../core/dom.js';
import { refreshRemotes, remote } from '../core/remote.js';
import { hasRole } from '../core/session.js';
import { formatTime } from '../i18n/format.js';
import { t, term } from '../i18n/strings.js';
import { closeDialog, openDialog } from '../ui/dialog.js';
import { notify } from '../ui/notice.js';
import {
  badge,
  button,
  callout,
  facts,
  figures,
  loaded,
  pageHead,
  simulatedMark,
  table,
} from '../ui/widgets.js';

const MOST_LISTED = 50;

/**
 * @typedef {{sent: number, pending: number, parked: number, oldest_at: ?string, last_error:
 *   ?string, last_error_at: ?string, waiting: Record<string, number>}} Progress
 * @typedef {Progress & {name: string, state: string, by_hand: boolean}} Destination
 * @typedef {{message: number, type: string, at: string, simulated: boolean, lot: ?string, serial:
 *   ?string, destination: string, destination_id: number, error: string, body?: string}} Parked
 */

/** @type {Record<string, Tone>} */
const STATE_TONES = { ok: 'good', failing: 'caution', paused: 'bad', removed: 'plain' };

/** @param {string} route @param {object} [body] */
async function order(route, body) {
  try {
    await request('POST', route, body);
  } catch (error) {
    notify(explain(error));
  }
  refreshRemotes();
}

/** @param {Parked} parked */
const subjectOf = ({ type, lot, serial, simulated }) => [
  [term('mes.type', type), lot, serial].filter(Boolean).join(' · '),
  ' ',
  simulatedMark(simulated),
];

/** @param {string} body JSON on one line, or XML that is indented already */
const readable = (body) => (body.startsWith('{') ? JSON.stringify(JSON.parse(body), null, 2) : body);

/** @param {Parked} parked */
function openMessage(parked) {
  const { message, destination_id: destination } = parked;
  const bodyView = (/** @type {{messages: Parked[]}} */ { messages }) =>
    h(
      'pre.sent-body',
      { tabindex: 0 },
      readable(messages.find((each) => each.destination_id === destination)?.body ?? ''),
    );
  const retry = () => {
    closeDialog();
    return order('/mes/retry', { message, destination_id: destination });
  };
  const view = () =>
    h(
      'form',
      null,
      h(
        'div.dialog-body',
        null,
        h(
          'div',
          null,
          facts([
            [t('mes.subject'), subjectOf(parked)],
            [t('mes.destination'), parked.destination],
            [t('mes.why'), parked.error],
          ]),
          loaded(`/mes/parked/${message}`, bodyView),
        ),
      ),
      hasRole('supervisor') &&
        h('footer', null, button(t('mes.retry'), retry, { class: 'primary' })),
    );
  openDialog(t('mes.message', { number: message }), view, { wide: true });
}

/** @param {Parked[]} messages @param {number} all */
function parkedView(messages, all) {
  const rows = messages
    .slice(0, MOST_LISTED)
    .map((parked) => [
      subjectOf(parked),
      parked.destination,
      h('span.said', null, parked.error),
      button(t('mes.read'), () => openMessage(parked)),
    ]);
  return [
    h('h2', null, t('mes.parked')),
    callout('caution', t('mes.parked-advice')),
    table([t('mes.subject'), t('mes.destination'), t('mes.why'), ''], rows, t('none')),
    all > rows.length && h('p', null, t('mes.parked-part', { shown: rows.length, all })),
  ];
}

/** @param {Destination} destination */
function troubleView({ name, state, last_error: error, last_error_at: at }) {
  if (!error || !at) return null;
  return callout(
    state === 'ok' ? 'plain' : STATE_TONES[state],
    h('strong', null, `${name} · ${t('mes.last-error', { at: formatTime(at) })}`),
    h('p.said', null, error),
    state === 'paused' && h('p', null, t('mes.paused-advice')),
  );
}

/** @param {Destination[]} destinations */
function destinationsView(destinations) {
  const rows = destinations.map(({ name, state, by_hand: byHand, ...progress }) => [
    h('span.said', null, name),
    [badge(term('mes.state', state), STATE_TONES[state]), byHand && ` ${t('mes.by-hand')}`],
    progress.sent,
    progress.pending,
    progress.parked,
    progress.oldest_at && formatTime(progress.oldest_at),
  ]);
  const headings = [
    t('mes.destination'),
    t('mes.state'),
    t('mes.sent'),
    t('mes.pending'),
    t('mes.parked'),
    t('mes.oldest'),
  ];
  return [table(headings, rows, t('none')), destinations.map(troubleView)];
}

/** @param {Record<string, number>} waiting */
const waitingView = (waiting) =>
  table(
    [t('mes.kind'), t('mes.pending')],
    Object.entries(waiting).map(([kind, count]) => [term('mes.waiting', kind), count]),
    t('none'),
  );

/** @param {Progress & {destinations: Destination[]}} mes */
function mesView({ destinations, pending, parked, oldest_at: oldest, waiting }) {
  const allParked = destinations.reduce((sum, each) => sum + each.parked, 0);
  return [
    figures([
      [t('mes.pending'), pending],
      [t('mes.parked'), parked],
      [t('mes.oldest'), oldest ? formatTime(oldest) : '–'],
    ]),
    destinations.length > 0
      ? destinationsView(destinations)
      : [callout('plain', t('mes.no-destination')), waitingView(waiting)],
    allParked > 0 && loaded('/mes/parked', ({ messages }) => parkedView(messages, allParked)),
  ];
}

function actions() {
  /** @type {Destination[]} */
  const destinations = remote('/mes').data?.destinations ?? [];
  const inUse = destinations.filter(({ by_hand: byHand, state }) => !byHand && state !== 'removed');
  return [
    hasRole('supervisor') &&
      inUse.some(({ parked }) => parked > 0) &&
      button(t('mes.retry-all'), () => order('/mes/retry')),
    inUse.length > 0 && button(t('mes.push'), () => order('/mes/push'), { class: 'primary' }),
  ];
}

/** @type {Page} */
export const mesPage = {
  view: () => [pageHead(t('mes.title'), ...actions()), loaded('/mes', mesView)],
};
