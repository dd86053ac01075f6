// Every key passes through here first. Scans go to the page, whatever has the focus. A person's key
// goes to the page, to the focused control, or to the button that shows it.

import { reachable } from '../core/dom.js';
import { isComposing, keyName } from './key-name.js';
import { PAUSE_MS, Wedge } from './wedge.js';

const MODIFIERS = new Set(['Shift', 'Control', 'Alt', 'AltGraph', 'Meta', 'CapsLock', 'NumLock']);
const CONTROLS = 'button, a[href], input, select, summary';

/** @typedef {Required<Pick<Page, 'onScan' | 'onKey'>>} Listener */

/** @type {Listener} */
let listener;
/** @type {?{field: HTMLInputElement, value: string}} as it was before the keys now arriving */
let untouched = null;
let strayAt = -Infinity;

const wedge = new Wedge({ onScan: takeScan, onCharacter: takeKey });

/** @param {KeyboardEvent} event */
function isChord(event) {
  return (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
}

function focusedField() {
  const element = document.activeElement;
  const isText =
    element instanceof HTMLInputElement && !['checkbox', 'radio', 'file'].includes(element.type);
  return isText ? element : null;
}

function focusedControl() {
  const element = document.activeElement;
  return element instanceof HTMLElement && element.matches(CONTROLS) ? element : null;
}

/** @param {string} text @param {boolean} ended */
function takeScan(text, ended) {
  if (untouched) {
    const { field, value } = untouched;
    field.blur(); // ends an input method's composition
    field.value = value;
    field.focus();
  }
  if (!ended) strayAt = performance.now();
  listener.onScan(text, ended);
}

/** @param {string} key */
function pressShortcut(key) {
  const name = key === ' ' ? 'Enter' : key;
  const target = reachable(`[aria-keyshortcuts="${CSS.escape(name)}" i]`);
  target?.click();
  return target !== undefined;
}

/** @param {string} key */
function pressFocused(key) {
  const control = key === ' ' ? focusedControl() : null;
  control?.click();
  return control !== null;
}

/**
 * A key that means nothing here may be part of a scan that is too slow or odd to be known as one.
 * @param {number} at
 */
const followsStray = (at) => at - strayAt < PAUSE_MS;

/**
 * @param {string} character
 * @param {number} at
 * @param {boolean} hurried
 */
function takeKey(character, at, hurried) {
  const used =
    !followsStray(at) &&
    (listener.onKey(character) ||
      (!hurried && (pressFocused(character) || pressShortcut(character))));
  if (!used) strayAt = at;
}

/**
 * @param {KeyboardEvent} event
 * @param {string} key
 * @returns {boolean} whether the browser must do nothing with it
 */
function takeCharacter(event, key) {
  const field = focusedField();
  if (event.repeat) return !field;
  if (wedge.startsAfresh(event.timeStamp)) {
    wedge.interrupt();
    untouched = field && { field, value: field.value };
  }
  wedge.character(key, event.timeStamp, field !== null);
  return !field;
}

/**
 * @param {KeyboardEvent} event
 * @param {string} key
 * @returns {boolean} likewise
 */
function takeTerminator(event, key) {
  if (event.repeat) return key === 'Enter';
  if (wedge.terminator(event.timeStamp, focusedField() !== null)) return true;
  if (key === 'Tab' || focusedField()) return false;
  if (followsStray(event.timeStamp)) return true;
  return !focusedControl() && (listener.onKey(key) || pressShortcut(key));
}

/**
 * @param {KeyboardEvent} event
 * @param {string} key
 * @returns {boolean} likewise
 */
function takeCommand(event, key) {
  if (wedge.isScanning(event.timeStamp)) return true;
  wedge.interrupt();
  if (isComposing(event) || isChord(event) || key === 'Dead' || key === 'Unidentified') {
    strayAt = event.timeStamp; // as from a scanner that types Alt codes
    return false;
  }
  if (focusedField() && !/^(Escape|F\d+|Page.+)$/.test(key)) return false;
  if (listener.onKey(event.shiftKey ? `Shift+${key}` : key)) return true;
  return !event.repeat && pressShortcut(key);
}

/** @param {KeyboardEvent} event */
function onKeyDown(event) {
  const key = keyName(event);
  if (MODIFIERS.has(key)) return;
  let take = takeCommand;
  if (!isChord(event) && [...key].length === 1) take = takeCharacter;
  else if (key === 'Enter' || key === 'Tab') take = takeTerminator;
  if (take(event, key)) event.preventDefault();
}

/** @param {Listener} to */
export function listenToKeyboard(to) {
  listener = to;
  addEventListener('keydown', onKeyDown, true);
  // Some browsers press a button when Space is let go, whatever became of its keydown.
  addEventListener(
    'keyup',
    (event) => event.key === ' ' && !focusedField() && event.preventDefault(),
    true,
  );
  // A tapped button gives up the focus, so that Enter still does what the screen says it does.
  addEventListener(
    'click',
    (event) => {
      const control = focusedControl();
      if (event.detail > 0 && control?.matches('button, a'))
        reachable('main, [role=dialog]')?.focus();
    },
    true,
  );
}
