import { explain } from '../core/api.js';
import { h } from '../core/dom.js';
import { remote } from '../core/remote.js';
import { address } from '../core/router.js';
import { sentence } from '../i18n/sentences.js';
import { t, term } from '../i18n/strings.js';
import { icon } from './icons.js';

/** @type {Record<string, string>} */
const KEY_CAPS = {
  Escape: 'Esc',
  ArrowLeft: '←',
  ArrowRight: '→',
  PageDown: 'PgDn',
  PageUp: 'PgUp',
};

/** @type {Record<string, Tone>} by verdict, outcome, decision or disposition */
const TONES = {
  pass: 'good',
  allowed: 'good',
  accept: 'good',
  release: 'good',
  fail: 'bad',
  defect: 'bad',
  reject: 'bad',
  scrap: 'bad',
  discontinued: 'bad',
  running: 'active',
  open: 'active',
  pending: 'plain',
  recorded: 'plain',
  skipped: 'plain',
  'switched-off': 'plain',
  'not-run': 'plain',
  normal: 'plain',
  reduced: 'plain',
};

/** @param {string} code one that is not known calls for caution, and never looks good */
export const toneOf = (code) => TONES[code] ?? 'caution';

/** @param {string} key */
export const keyCap = (key) => h('kbd', { 'aria-hidden': true }, KEY_CAPS[key] ?? key);

/**
 * `shortcut` both shows a key and binds it. A button that is `off` stays in place, and keeps its
 * key from doing anything else.
 * @param {Child} label
 * @param {() => unknown} onPress
 * @param {Props & {shortcut?: string, off?: boolean, icon?: import('./icons.js').IconName}}
 *   [options]
 */
export function button(label, onPress, { shortcut, off, icon: picture, ...props } = {}) {
  return h(
    'button.button',
    {
      type: 'button',
      'aria-keyshortcuts': shortcut,
      'aria-disabled': off || null,
      onclick: off ? null : () => void onPress(),
      ...props,
    },
    picture && icon(picture),
    label !== null && h('span', null, label),
    shortcut && keyCap(shortcut),
  );
}

/** @param {string} text @param {Tone} tone */
export function badge(text, tone) {
  return h('span.badge', { class: tone }, tone !== 'plain' && icon(tone), text);
}

/** @param {string} verdict @param {?string} [defectClass] */
export function verdictBadge(verdict, defectClass) {
  const word = term('verdict', verdict);
  return badge(defectClass ? `${word} · ${term('class', defectClass)}` : word, toneOf(verdict));
}

/** @param {boolean} simulated */
export const simulatedMark = (simulated) => simulated && h('span.simulated', null, t('simulated'));

/** @param {Tone} tone @param {...Child} content */
export function callout(tone, ...content) {
  return h('div.callout', { class: tone }, icon(tone), h('div', null, ...content));
}

/**
 * @param {Tone} tone
 * @param {string} title
 * @param {string[]} sentences from the station
 */
export function sentenceList(tone, title, sentences) {
  const items = sentences.map((text) => h('li', null, sentence(text)));
  return items.length > 0 && callout(tone, h('strong', null, title), h('ul', null, items));
}

/** @param {number} share from 0 to 1 */
export function bar(share) {
  return h('div.bar', { vars: { share: Math.min(1, share) } }, h('div'));
}

/** @param {[string, Child][]} pairs those with nothing to say are left out */
export function facts(pairs) {
  const said = pairs.filter(([, value]) => value || value === 0);
  return h(
    'dl.facts',
    null,
    said.map(([name, value]) => h('div', null, h('dt', null, name), h('dd', null, value))),
  );
}

/**
 * A row's first link covers the whole row.
 * @param {string[]} headings
 * @param {Child[][]} rows
 * @param {string} empty what to say when there are none
 */
export function table(headings, rows, empty) {
  if (rows.length === 0) return h('p.empty', null, empty);
  return h(
    'table.table',
    null,
    h(
      'thead',
      null,
      h(
        'tr',
        null,
        headings.map((heading) => h('th', { scope: 'col' }, heading)),
      ),
    ),
    h(
      'tbody',
      null,
      rows.map((cells) =>
        h(
          'tr',
          null,
          cells.map((cell) => h('td', null, cell)),
        ),
      ),
    ),
  );
}

/** @param {string} href @param {Child} label */
export const link = (href, label) => h('a', { href }, label);

/** @param {{label: string, href: string, current: boolean}[]} choices */
export function tabs(choices) {
  return h(
    'div.tabs',
    null,
    choices.map(({ label, href, current }) => h('a', { href, 'aria-current': current }, label)),
  );
}

/** @param {Child} title @param {...Child} actions */
export function pageHead(title, ...actions) {
  return h('header.page-head', null, h('h1', null, title), h('div.actions', null, ...actions));
}

/** @param {string} href */
export const backLink = (href) =>
  h('a.button.quiet', { href, 'aria-label': t('action.back') }, icon('back'));

/**
 * @param {string} route
 * @param {(data: any) => Child} view shown once the data is there
 */
export function loaded(route, view) {
  const { data, error } = remote(route);
  if (error) return callout('bad', explain(error));
  return data ? view(data) : h('p.empty.loading', null, t('loading'));
}

/**
 * @param {Route} route of a list that is newest first
 * @param {?number} next
 */
export function pager({ page, name, query }, next) {
  /** @param {?number} before @param {string} label */
  const turn = (before, label) =>
    h('a.button', { href: address(page, name, { ...Object.fromEntries(query), before }) }, label);
  return h(
    'div.actions',
    null,
    query.has('before') && turn(null, t('list.newest')),
    next !== null && turn(next, t('list.older')),
  );
}

/**
 * A row of large numbers.
 * @param {[string, Child][]} pairs
 */
export function figures(pairs) {
  return h(
    'dl.figures',
    null,
    pairs.map(([name, value]) => h('div.card', null, h('dt', null, name), h('dd', null, value))),
  );
}
