// One message at a time, over whatever page is showing.

import { explain } from '../core/api.js';
import { h } from '../core/dom.js';
import { redraw } from '../core/redraw.js';
import { t } from '../i18n/strings.js';
import { guard } from '../input/guard.js';
import { icon } from './icons.js';
import { play } from './sound.js';
import { button } from './widgets.js';

const SHOWN_MS = 10000;

/** @typedef {{label: string, onPress: () => unknown}} Offer */

/** @type {?{text: string, tone: Tone, offers: Offer[]}} */
let notice = null;
let timer = 0;

/**
 * @param {string} text
 * @param {{tone?: Tone, offers?: Offer[], lasting?: boolean}} [options]
 */
export function notify(text, { tone = 'caution', offers = [], lasting = false } = {}) {
  notice = { text, tone, offers };
  clearTimeout(timer);
  if (!lasting) timer = setTimeout(dismissNotice, SHOWN_MS);
  if (tone !== 'good') play('refused');
  redraw();
}

export function dismissNotice() {
  notice = null;
  redraw();
}

/**
 * Does something, and tells the person if it fails.
 * @param {() => Promise<unknown>} action
 * @returns {Promise<boolean>} whether it succeeded
 */
export async function attempt(action) {
  try {
    await action();
    return true;
  } catch (error) {
    notify(explain(error), { tone: 'bad' });
    return false;
  } finally {
    redraw();
  }
}

export function noticeView() {
  if (!notice) return null;
  /** @param {Offer} offer */
  const accept = (offer) => {
    guard();
    dismissNotice();
    offer.onPress();
  };
  return h(
    'div.notice',
    { role: 'alert', class: notice.tone },
    icon(notice.tone),
    h('p', null, notice.text),
    h(
      'div.actions',
      null,
      notice.offers.map((offer) => button(offer.label, () => accept(offer))),
    ),
    button(null, dismissNotice, {
      icon: 'close',
      class: 'quiet',
      'aria-label': t('action.dismiss'),
    }),
  );
}
