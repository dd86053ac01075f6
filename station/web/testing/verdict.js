// The last unit's verdict, for the eye and the ear. The station gives none before it is stored.

import { h } from '../core/dom.js';
import { watchSlots } from '../core/live.js';
import { sentence } from '../i18n/sentences.js';
import { t, term } from '../i18n/strings.js';
import { guard } from '../input/guard.js';
import { icon } from '../ui/icons.js';
import { play } from '../ui/sound.js';
import { callout, simulatedMark, toneOf } from '../ui/widgets.js';
import { readingsView } from './readings.js';
import { checkTone } from './shift-check.js';
import { focusedSlot } from './slot.js';

/** One press too many must not start the next numbered unit and wipe the verdict unseen. */
const READING_MS = 800;

/** @type {Map<string, number>} the record last sounded, by slot */
const heard = new Map();

/**
 * For a golden unit it is the check that passes or fails, whatever the unit's own verdict.
 * @param {UnitRecord} result
 * @returns {{tone: Tone, word: string}}
 */
export function headline({ purpose, check, verdict }) {
  if (!purpose) return { tone: toneOf(verdict), word: term('verdict', verdict) };
  const outcome = check?.outcome ?? 'undecided';
  return { tone: checkTone(outcome), word: term('check.outcome', outcome) };
}

watchSlots(({ slot, result }) => {
  const before = heard.get(slot);
  heard.set(slot, result?.id ?? before ?? 0);
  if (!result || before === undefined || before === result.id) return;
  const { tone } = headline(result);
  play(tone === 'good' ? 'pass' : tone === 'bad' ? 'fail' : 'undecided');
  if (slot === focusedSlot()?.slot) guard(READING_MS);
});

/**
 * What is allowed would only bury what counts. A unit that passes can still hold its lot.
 * @param {UnitRecord} result
 */
function reasonsToShow({ verdict, reasons, rulings }) {
  /** @param {string} outcome */
  const ruled = (outcome) =>
    rulings.filter((ruling) => ruling.outcome === outcome).map(({ reason }) => reason);
  return verdict === 'pass'
    ? ruled('hold')
    : reasons.filter((reason) => !ruled('allowed').includes(reason));
}

/** @param {UnitRecord} result */
export function verdictView(result) {
  const { tone: ownTone, word } = headline(result);
  const tone = result.turned_away && result.verdict === 'pass' ? 'caution' : ownTone;
  const detail = result.class
    ? t('verdict-of-class', { class: term('class', result.class) })
    : term('advice', result.verdict);
  const reasons = reasonsToShow(result);
  return [
    h(
      'div.verdict',
      {
        class: result.purpose ? `${tone} of-check` : tone,
        role: 'status',
        'data-verdict': result.verdict,
        key: result.id,
      },
      icon(tone),
      h(
        'div',
        null,
        h('strong', null, word),
        h(
          'p',
          null,
          simulatedMark(result.simulated),
          result.check ? sentence(result.check.why) : detail,
        ),
      ),
    ),
    h(
      'div.details',
      null,
      result.turned_away &&
        callout('caution', t('result.turned-away'), '\n', sentence(result.turned_away)),
      reasons.length > 0 &&
        h(
          'ul.reasons',
          { class: result.check ? toneOf(result.verdict) : tone },
          reasons.map((reason) => h('li', null, sentence(reason))),
        ),
      readingsView(result.steps, reasons),
    ),
  ];
}
