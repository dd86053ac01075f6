// Answering a prompt: once, and only after it has been seen.

import { request } from '../core/api.js';
import { connection } from '../core/live.js';
import { redraw } from '../core/redraw.js';
import { guard, isGuarded } from '../input/guard.js';
import { attempt } from '../ui/notice.js';
import { button } from '../ui/widgets.js';
import { slotRoute } from './slot.js';

/** A press sooner than this after a prompt appears was meant for something else. */
const REACTION_MS = 200;
/** An answered prompt stays this long, so that the screen does not flash between two of them. */
const LINGER_MS = 250;

/** @type {?{unit: string, prompt: Prompt, goneAt: ?number}} */
let seen = null;
let answered = '';

/**
 * Called at each drawing of the slot in focus.
 * @param {Slot} slot
 * @returns {?Prompt} the one to draw
 */
export function promptInView({ unit, prompt, state }) {
  if (unit && prompt) {
    if (seen?.prompt.id !== prompt.id) guard(REACTION_MS);
    seen = { unit: unit.id, prompt, goneAt: null };
    return prompt;
  }
  if (!seen || seen.unit !== unit?.id || state !== 'running') return (seen = null);
  if (seen.goneAt === null) {
    const gone = Object.assign(seen, { goneAt: performance.now() });
    setTimeout(() => {
      if (seen === gone) seen = null;
      redraw();
    }, LINGER_MS);
  }
  return seen.prompt;
}

/** @param {Slot} slot @param {Prompt} prompt */
export function isOpen(slot, prompt) {
  return connection() === 'live' && slot.prompt?.id === prompt.id && answered !== prompt.id;
}

/** @param {Slot} slot @param {Prompt} prompt */
export const canAnswer = (slot, prompt) => isOpen(slot, prompt) && !isGuarded();

/**
 * @param {Slot} slot
 * @param {Prompt} prompt
 * @param {string} text
 */
export async function answer(slot, prompt, text) {
  if (!canAnswer(slot, prompt)) return;
  answered = prompt.id;
  guard();
  const taken = await attempt(() =>
    request('POST', slotRoute(slot, 'answer'), { prompt: prompt.id, answer: text }),
  );
  if (!taken && answered === prompt.id) answered = '';
  redraw();
}

/**
 * Keyed by the prompt, so that a press which began on one prompt cannot end on the next.
 * @param {Slot} slot
 * @param {Prompt} prompt
 * @param {string} text the answer
 * @param {string} label
 * @param {Parameters<typeof button>[2]} options
 */
export function answerButton(slot, prompt, text, label, options) {
  const props = { key: prompt.id, 'data-answer': text, off: !canAnswer(slot, prompt), ...options };
  return button(label, () => answer(slot, prompt, text), props);
}
