import { t, term } from './strings.js';

/** @param {number} number */
const twoDigits = (number) => String(number).padStart(2, '0');

/** @param {Date} at its local day, as a date field holds it */
export function formatDay(at) {
  return [at.getFullYear(), at.getMonth() + 1, at.getDate()].map(twoDigits).join('-');
}

/**
 * People mean their own day, and the station counts in UTC.
 * @param {?string} date
 * @param {number} daysLater
 */
export function startOfDay(date, daysLater) {
  const at = new Date(`${date}T00:00`);
  at.setDate(at.getDate() + daysLater);
  return Number.isNaN(at.getTime()) ? null : at.toISOString().replace('.000', '');
}

/** @param {string} utc shown in local time, in an order that reads the same in both languages */
export function formatTime(utc) {
  const at = new Date(utc);
  return `${formatDay(at)} ${twoDigits(at.getHours())}:${twoDigits(at.getMinutes())}`;
}

/**
 * Rounded down, so that one failure in thousands never reads as 100 %.
 * @param {number} passed
 * @param {number} tested
 */
export function formatYield(passed, tested) {
  return tested > 0 ? `${(Math.floor((1000 * passed) / tested) / 10).toFixed(1)} %` : '–';
}

/** @param {Measurement} reading */
export function formatReading({ value, unit }) {
  return value == null ? '–' : `${value} ${unit}`.trim();
}

/** @param {Pick<Measurement, 'min' | 'max'>} reading */
export function formatLimit({ min, max }) {
  if (min != null && max != null) return `${min} – ${max}`;
  if (min != null) return `≥ ${min}`;
  return max != null ? `≤ ${max}` : t('reading.no-limit');
}

/** @param {string} name an LED's readings start with its own name, as in `D1_vf` */
export function measurementName(name) {
  const known = term('measurement', name);
  const led = /^(.+)_(current|vf|leakage)$/.exec(name);
  return known === name && led ? `${led[1]} ${term('led', led[2])}` : known;
}
