import { h } from '../core/dom.js';
import { t } from '../i18n/strings.js';
import { button } from './widgets.js';

const LONGEST = 16;

/**
 * @param {string} text
 * @param {string} key a character, or Backspace
 */
export function edited(text, key) {
  return key === 'Backspace' ? text.slice(0, -1) : (text + key).slice(0, LONGEST);
}

/**
 * @param {string} key whether it is for the number being typed. The station refuses what is not
 *   one.
 */
export const isTyping = (key) => key === 'Backspace' || (key.length === 1 && key !== ' ');

/**
 * For fingers. It takes no focus, since a keyboard has these keys already.
 * @param {(key: string) => void} onKey
 * @param {{point?: boolean, off?: boolean}} [options]
 */
export function keypad(onKey, { point = true, off = false } = {}) {
  const props = {
    tabindex: -1,
    off,
    onmousedown: (/** @type {Event} */ event) => event.preventDefault(),
  };
  return h(
    'div.keypad',
    null,
    [...'123456789.0'].map((key) =>
      key === '.' && !point ? h('span') : button(key, () => onKey(key), props),
    ),
    button(null, () => onKey('Backspace'), {
      ...props,
      icon: 'erase',
      'aria-label': t('action.erase'),
    }),
  );
}

/** A keypad for the secret of the form that it is in. */
export function secretKeypad() {
  /** @param {string} key */
  const type = (key) => {
    const field = /** @type {HTMLInputElement} */ (document.querySelector('input[name=secret]'));
    field.value = key === 'Backspace' ? field.value.slice(0, -1) : field.value + key;
  };
  return keypad(type, { point: false });
}
