// A slot's name and routes, and which slot this screen attends to.

import { path } from '../core/api.js';
import { slots } from '../core/live.js';
import { currentRoute } from '../core/router.js';
import { t } from '../i18n/strings.js';

let last = localStorage.getItem('slot');

/** @returns {Slot | undefined} the one in the address, or else the one last attended to */
export function focusedSlot() {
  const { page, name } = currentRoute();
  const named = (/** @type {?string} */ wanted) => slots().find((slot) => slot.slot === wanted);
  const slot = (page === 'test' && named(name)) || named(last) || slots()[0];
  if (slot && slot.slot !== last) localStorage.setItem('slot', (last = slot.slot));
  return slot;
}

/** @param {{slot: string}} slot */
export function slotName({ slot }) {
  return slot === 'bench' ? t('slot.bench') : t('slot.named', { name: slot });
}

/** @param {Slot} slot @param {string} action */
export const slotRoute = (slot, action) => path`/slots/${slot.slot}/${action}`;
