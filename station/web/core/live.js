// The slots as the station last described them, and whether that is still to be believed.

import { API, request } from './api.js';
import { redraw } from './redraw.js';
import { refreshRemotes, refreshRemotesUnder } from './remote.js';

const SILENCE_MS = 5000; // the station beats every 2 s
const RETRY_MS = 1000;

/** @typedef {'off' | 'connecting' | 'live' | 'lost'} Connection */

/** @type {Map<string, Slot>} */
const known = new Map();
/** @type {((slot: Slot) => void)[]} */
const watchers = [];
/** @type {string[]} */
let names = [];
/** @type {?EventSource} */
let stream = null;
/** @type {Connection} */
let state = 'off';
let timer = 0;
let mesCalls = false;

export const connection = () => state;

/** Whether something is parked, or a destination turns the sign-in down. */
export const mesNeedsSomeone = () => mesCalls;

export const slots = () => names.flatMap((name) => known.get(name) ?? []);

/** @param {(slot: Slot) => void} watcher called with each new state of a slot */
export function watchSlots(watcher) {
  watchers.push(watcher);
}

/**
 * A request's reply can be overtaken by an event, so the revision decides.
 * @param {Slot} slot
 */
export function takeSlot(slot) {
  if (state === 'live' && slot.revision > (known.get(slot.slot)?.revision ?? -1)) keep(slot);
}

/** @param {Slot} slot */
function keep(slot) {
  // The next pick must not wait for the `stored` event that follows.
  if (slot.result && slot.result.id !== known.get(slot.slot)?.result?.id) refreshRemotes();
  known.set(slot.slot, slot);
  for (const watcher of watchers) watcher(slot);
  redraw();
}

/** @param {Connection} next */
function hangUp(next) {
  clearTimeout(timer);
  stream?.close();
  stream = null;
  state = next;
  redraw();
}

function lose() {
  hangUp('lost');
  timer = setTimeout(reconnect, RETRY_MS);
}

/** A stream hides why it was refused, so ask for the session. A 401 leads to signing in. */
async function reconnect() {
  /** @type {?Session} */
  const session = await request('GET', '/session').catch(() => null);
  if (state !== 'lost') return;
  if (session) listen(session.station.slots);
  else lose();
}

function expectMore() {
  clearTimeout(timer);
  timer = setTimeout(lose, SILENCE_MS);
}

/** @param {string[]} slotNames */
function listen(slotNames) {
  // Revisions start again with the daemon, so each slot's first event is taken whatever it says.
  const awaited = new Set(slotNames);
  names = slotNames;
  mesCalls = false;
  stream?.close();
  stream = new EventSource(`${API}/events`);
  stream.addEventListener('slot', (event) => {
    const slot = JSON.parse(event.data);
    if (awaited.delete(slot.slot) || state !== 'live') keep(slot);
    else takeSlot(slot);
    if (awaited.size === 0) state = 'live';
  });
  stream.addEventListener('stored', refreshRemotes);
  stream.addEventListener('mes', (event) => {
    const news = JSON.parse(event.data);
    mesCalls = news.parked > 0 || news.state === 'paused';
    refreshRemotesUnder('/mes');
  });
  for (const name of ['slot', 'stored', 'mes', 'beat']) stream.addEventListener(name, expectMore);
  stream.addEventListener('signed-out', () => {
    hangUp('lost');
    reconnect();
  });
  stream.addEventListener('error', lose);
  expectMore();
}

/** @param {string[]} slotNames */
export function connect(slotNames) {
  hangUp('connecting');
  listen(slotNames);
}

export function disconnect() {
  hangUp('off');
  known.clear();
}
