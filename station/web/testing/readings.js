// Readings against their limits.

import { h } from '../core/dom.js';
import { formatLimit, formatReading, measurementName } from '../i18n/format.js';
import { sentence } from '../i18n/sentences.js';
import { t, term } from '../i18n/strings.js';
import { icon } from '../ui/icons.js';
import { toneOf } from '../ui/widgets.js';
import { vopCurve } from './vop-curve.js';

const RANKS = { bad: 0, caution: 1, good: 2, active: 3, plain: 3 };

/**
 * @param {Measurement} reading
 * @returns {Tone} a value on its limit passes
 */
function judge({ value, min, max }) {
  if (value == null) return 'caution';
  if (min == null && max == null) return 'plain';
  return value >= (min ?? -Infinity) && value <= (max ?? Infinity) ? 'good' : 'bad';
}

/**
 * What is out of limits comes first, and what has none last.
 * @param {Step[]} steps
 */
function readingsTable(steps) {
  const readings = steps
    .flatMap((step) => step.measurements)
    .sort((a, b) => RANKS[judge(a)] - RANKS[judge(b)]);
  if (readings.length === 0) return null;
  const rows = readings.map((reading) =>
    h(
      'tr',
      { class: judge(reading) },
      h('th', { scope: 'row' }, icon(judge(reading)), measurementName(reading.name)),
      h('td', null, formatReading(reading)),
      h('td', null, formatLimit(reading)),
    ),
  );
  return h('table.readings', { 'aria-label': t('unit.readings') }, h('tbody', null, rows));
}

/**
 * @param {Step[]} steps
 * @param {string[]} [told] sentences that are on the screen already
 */
export function stepNotes(steps, told = []) {
  const noted = steps.filter(({ note }) => note && !told.some((reason) => reason.includes(note)));
  const rows = noted.map((step) =>
    h(
      'li',
      { class: toneOf(step.verdict) },
      h('strong', null, term('step', step.name)),
      ' ',
      sentence(step.note ?? '', 'messages'),
    ),
  );
  return rows.length > 0 && h('ul.step-notes', null, rows);
}

/** @param {Step[]} steps @param {string[]} [told] */
export function readingsView(steps, told) {
  const sweep = steps.find((step) => step.curve?.length);
  return h(
    'div.measured',
    null,
    h('div', null, readingsTable(steps), stepNotes(steps, told)),
    sweep && vopCurve(sweep),
  );
}
