// What the station asks of the operator, by kind of prompt.

import { h } from '../core/dom.js';
import { redraw } from '../core/redraw.js';
import { entryKey } from '../defects/entry.js';
import { sentence } from '../i18n/sentences.js';
import { t, term } from '../i18n/strings.js';
import { edited, isTyping, keypad } from '../ui/keypad.js';
import { bar, simulatedMark } from '../ui/widgets.js';
import { answerButton } from './answer.js';
import { examineView } from './examine.js';
import { glassView } from './glass.js';

/** @import { Asking } from './examine.js' */

/** The reading being typed, and the prompt that it is for. */
let typed = { prompt: '', text: '' };

/** @param {Prompt} prompt */
const typedFor = (prompt) => (typed.prompt === prompt.id ? typed.text : '');

/** @param {Prompt} prompt @param {string} key */
function typeValue(prompt, key) {
  typed = { prompt: prompt.id, text: edited(typedFor(prompt), key) };
  redraw();
}

/**
 * @param {string} question
 * @param {string} advice
 * @param {Child} picture
 * @param {Child} answers
 */
function layout(question, advice, picture, answers) {
  return [
    h('header.ask', null, h('h2', null, question), h('p', null, advice)),
    h('div.pictures', null, picture),
    h('div.answers', null, answers),
  ];
}

/** @param {Asking} asking */
const okButton = ({ slot, prompt }) =>
  answerButton(slot, prompt, 'ok', t('prompt.ok'), { shortcut: 'Enter', class: 'primary grow' });

/** @param {Asking} asking */
function countDots({ slot, prompt, product }) {
  return layout(
    t('count.question'),
    prompt.again ? t('count.again') : t('count.advice'),
    prompt.glass &&
      glassView(prompt.glass, product.glass, {
        caption: t('examine.glass'),
        mark: simulatedMark(true),
      }),
    prompt.answers.map((digit) =>
      answerButton(slot, prompt, digit, digit, { 'aria-keyshortcuts': digit, class: 'digit' }),
    ),
  );
}

/** @param {Asking} asking */
function indicator({ slot, prompt }) {
  const { name, colour, simulated_lit: lit } = prompt;
  return layout(
    t('indicator.question', { name }),
    colour ? t('indicator.advice', { colour: term('colour', colour) }) : '',
    lit != null &&
      h(
        'div.exhibit',
        null,
        h('div.led', {
          class: lit && 'lit',
          'data-colour': colour,
          role: 'img',
          'aria-label': lit ? t('indicator.lit') : t('indicator.dark'),
        }),
        simulatedMark(true),
      ),
    [
      answerButton(slot, prompt, 'no', t('indicator.dark'), { shortcut: 'N', class: 'stop grow' }),
      answerButton(slot, prompt, 'yes', t('indicator.lit'), { shortcut: 'Y', class: 'go grow' }),
    ],
  );
}

/** @param {Asking} asking */
function moveKey(asking) {
  const { name, down } = asking.prompt;
  return layout(
    down ? t('key.hold', { name }) : t('key.release', { name }),
    down ? t('key.hold-advice') : t('key.release-advice'),
    h('div.exhibit', null, h('div.module-key', { class: down && 'down' }, name)),
    okButton(asking),
  );
}

/** @param {Asking} asking */
function probe(asking) {
  const { name = '', x = 0, y = 0 } = asking.prompt;
  const { width, height } = asking.product.drawing.active;
  const radius = Math.max(width, height) / 28;
  const spot = { cx: x * width, cy: y * height };
  return layout(
    t('probe.question', { spot: term('spot', name) }),
    t('probe.advice'),
    h(
      'svg.probe',
      {
        viewBox: `${-radius} ${-radius} ${width + 2 * radius} ${height + 2 * radius}`,
        'aria-hidden': true,
      },
      h('rect', { width, height, rx: radius / 4 }),
      h('circle', { ...spot, r: radius }),
      h('circle.core', { ...spot, r: radius / 4 }),
    ),
    okButton(asking),
  );
}

/**
 * The voltage is not shown, so that it cannot lead the eye.
 * @param {Asking} asking
 */
function vop({ slot, prompt }) {
  const { number = 0, of = 1, simulated_contrast: contrast } = prompt;
  /**
   * @param {string} choice
   * @param {string} shortcut
   * @param {string} look
   */
  const choiceButton = (choice, shortcut, look) =>
    answerButton(slot, prompt, choice, term('vop.answer', choice), { shortcut, class: look });
  return layout(
    t('vop.question'),
    t('vop.advice'),
    h(
      'div.exhibit',
      null,
      contrast != null && [
        h(
          'div.swatch',
          { vars: { depth: 1 - 1 / Math.max(1, contrast) } },
          h('span', null, 'Aa 0123'),
        ),
        simulatedMark(true),
      ],
      h('p', null, t('vop.step', { number, of })),
      bar(number / of),
    ),
    [
      choiceButton('none', 'N', ''),
      choiceButton('lower', 'ArrowLeft', 'grow'),
      choiceButton('higher', 'ArrowRight', 'grow'),
      choiceButton('best', 'B', 'primary'),
    ],
  );
}

/** @param {Asking} asking */
function value({ slot, prompt }) {
  const text = typedFor(prompt);
  return layout(
    sentence(prompt.label ?? ''),
    t('value.advice'),
    h(
      'div.value-entry',
      null,
      h('output', null, h('span.typed', null, text), h('small', null, prompt.unit)),
      keypad((key) => typeValue(prompt, key)),
    ),
    answerButton(slot, prompt, text, t('value.action'), {
      shortcut: 'Enter',
      class: 'primary grow',
      ...(text === '' && { off: true }),
    }),
  );
}

const VIEWS = {
  examine: examineView,
  'count-dots': countDots,
  indicator,
  key: moveKey,
  probe,
  vop,
  value,
};

/** @param {Asking} asking @returns {Child} */
export const promptView = (asking) => VIEWS[asking.prompt.kind](asking);

/**
 * Keys that no button shows.
 * @param {Asking} asking
 * @param {string} key
 */
export function promptKey(asking, key) {
  if (asking.prompt.kind === 'examine') return entryKey(asking, key);
  if (asking.prompt.kind !== 'value' || !isTyping(key)) return false;
  typeValue(asking.prompt, key);
  return true;
}
