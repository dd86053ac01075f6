// One dialog at a time. The page behind it is inert, and so are that page's keys.

import { h, reachable } from '../core/dom.js';
import { redraw } from '../core/redraw.js';
import { t } from '../i18n/strings.js';
import { guard } from '../input/guard.js';
import { button } from './widgets.js';

/** @type {?{title: () => string, view: () => Child, wide: boolean}} */
let dialog = null;
/** @type {?Element} */
let opener = null;

export const hasDialog = () => dialog !== null;

/**
 * @param {string | (() => string)} title
 * @param {() => Child} view
 * @param {{wide?: boolean}} [options]
 */
export function openDialog(title, view, { wide = false } = {}) {
  if (!dialog) opener = document.activeElement;
  dialog = { title: typeof title === 'string' ? () => title : title, view, wide };
  redraw();
}

export function closeDialog() {
  if (!dialog) return;
  dialog = null;
  guard(); // an answer may lie under the button that closed it
  queueMicrotask(() => {
    const returns = opener instanceof HTMLElement && opener.isConnected && opener !== document.body;
    (returns ? /** @type {HTMLElement} */ (opener) : reachable('main'))?.focus();
  });
}

/** @param {HTMLElement} element */
function focusFirst(element) {
  /** @type {?HTMLElement} */
  const first = element.querySelector(
    '.fields :is(input:not([type=radio]), input:checked, select)',
  );
  (first ?? element).focus({ preventScroll: true });
}

/** @param {boolean} covered */
export function dialogView(covered) {
  if (!dialog) return null;
  return h(
    'div.backdrop',
    { key: dialog, inert: covered },
    h(
      'div.dialog',
      {
        role: 'dialog',
        'aria-modal': true,
        'aria-label': dialog.title(),
        tabindex: -1,
        class: dialog.wide && 'wide',
        mounted: focusFirst,
      },
      h(
        'header',
        null,
        h('h2', null, dialog.title()),
        button(t('action.close'), closeDialog, { shortcut: 'Escape', class: 'quiet' }),
      ),
      dialog.view(),
    ),
  );
}
