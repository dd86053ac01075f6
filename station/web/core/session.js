// Who is at the screen.

import { language, setLanguage } from '../i18n/strings.js';
import { closeDialog } from '../ui/dialog.js';
import { dismissNotice } from '../ui/notice.js';
import { Refusal, apiEvents, request } from './api.js';
import { connect, disconnect } from './live.js';
import { updateSentences } from './products.js';
import { redraw } from './redraw.js';

const RETRY_MS = 1000;

/** @type {Role[]} in rising order */
export const ROLES = ['operator', 'supervisor', 'engineer'];

/** @type {Session | 'unknown' | 'set-up' | 'stranger'} */
let state = 'unknown';

export const sessionState = () => state;

export const session = () => (typeof state === 'object' ? state : null);

/** @param {Role} role */
export function hasRole(role) {
  return typeof state === 'object' && ROLES.indexOf(state.person.role) >= ROLES.indexOf(role);
}

/** @param {Session} granted */
export function enter(granted) {
  state = granted;
  setLanguage(granted.person.language);
  updateSentences();
  connect(granted.station.slots);
}

function leave() {
  state = 'stranger';
  disconnect();
  closeDialog();
  dismissNotice();
}

export async function signOut() {
  await request('DELETE', '/session');
  leave();
}

/** @param {string} chosen kept with the person, if one is signed in */
export async function chooseLanguage(chosen) {
  if (session()) state = await request('PATCH', '/session', { language: chosen });
  setLanguage(chosen);
  await updateSentences();
}

/** Finds out how things stand, and keeps trying until the station answers. */
export async function resumeSession() {
  try {
    if ((await request('GET', '/setup')).needed) state = 'set-up';
    else enter(await request('GET', '/session'));
  } catch (error) {
    if (!(error instanceof Refusal && error.code === 'stranger'))
      setTimeout(resumeSession, RETRY_MS);
  }
  redraw();
}

/** @param {{name: string, secret: string, badge?: string}} person */
export async function setUp(person) {
  enter(await request('POST', '/setup', { ...person, language: language() }));
}

apiEvents.addEventListener('stranger', () => {
  if (state !== 'stranger') leave();
});
