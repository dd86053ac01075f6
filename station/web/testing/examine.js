// A visual check: the picture that should be there, and the way into defect entry.

import { h } from '../core/dom.js';
import { beginDraft, hasDraft } from '../defects/draft.js';
import { entryView, undoButton } from '../defects/entry.js';
import { rulingsView } from '../defects/rulings.js';
import { t, term } from '../i18n/strings.js';
import { guard } from '../input/guard.js';
import { button, simulatedMark } from '../ui/widgets.js';
import { answerButton, isOpen } from './answer.js';
import { glassView } from './glass.js';

/** @typedef {{slot: Slot, unit: Unit, prompt: Prompt, product: Product}} Asking */

/** @param {number} code */
const hex = (code) => code.toString(16).toUpperCase().padStart(2, '0');

/** @param {Asking} asking whether defect entry has the whole screen */
export function isEntering({ unit, prompt }) {
  return prompt.kind === 'examine' && (!prompt.expected || hasDraft(unit));
}

/** @param {Prompt} prompt */
function heading({ sight = '', number, of = 0, page }) {
  const detail = page
    ? t('examine.codes', { first: hex(page.first_code), last: hex(page.last_code) })
    : term('look', sight);
  return h(
    'header.ask',
    null,
    h('h2', null, term('sight', sight), of > 1 && h('span.count', null, `${number} / ${of}`)),
    h('p', null, detail),
  );
}

/**
 * Once something has been found, the button no longer says "pass".
 * @param {Asking} asking
 */
function doneButton({ slot, unit, prompt }) {
  const clean =
    !prompt.findings?.length && unit.rulings.every(({ outcome }) => outcome === 'allowed');
  const label = clean ? t('examine.pass') : t('examine.done');
  return answerButton(slot, prompt, 'ok', label, {
    shortcut: 'Enter',
    class: clean ? 'go grow' : 'primary grow',
    icon: clean ? 'good' : undefined,
  });
}

/** @param {Asking} asking @param {Bitmap} expected */
function pictures(asking, expected) {
  const { slot, prompt, product } = asking;
  const { active } = product.drawing;
  /** @param {Point} share */
  const onTap = ({ x, y }) => {
    if (isOpen(slot, prompt))
      beginDraft(asking).place({ x: active.x + x * active.width, y: active.y + y * active.height });
  };
  const caption = prompt.page?.unknown.length
    ? t('examine.expected-unknown')
    : t('examine.expected');
  return h(
    'div.pictures',
    { class: expected.width < 2 * expected.height && 'beside' },
    glassView(expected, product.glass, { caption, page: prompt.page, onTap }),
    prompt.glass &&
      glassView(prompt.glass, product.glass, {
        caption: t('examine.glass'),
        mark: simulatedMark(true),
        onTap,
      }),
  );
}

/** @param {Asking} asking */
export function examineView(asking) {
  const { slot, unit, prompt } = asking;
  if (!prompt.expected || isEntering(asking))
    return entryView(asking, heading(prompt), doneButton(asking));
  const enterDefect = () => {
    guard(); // Discard is about to appear in this place
    if (isOpen(slot, prompt)) beginDraft(asking);
  };
  return [
    heading(prompt),
    pictures(asking, prompt.expected),
    unit.rulings.length > 0 && h('div.so-far', null, rulingsView(unit.rulings)),
    h(
      'div.answers',
      null,
      button(t('examine.defect'), enterDefect, {
        shortcut: 'F2',
        class: 'stop',
      }),
      undoButton(asking),
      doneButton(asking),
    ),
  ];
}
