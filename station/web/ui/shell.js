// What surrounds every page: the rail, and the cover that hides a state no longer known to be true.

import { h } from '../core/dom.js';
import { mesNeedsSomeone, slots } from '../core/live.js';
import { address } from '../core/router.js';
import { hasRole, session } from '../core/session.js';
import { t, term } from '../i18n/strings.js';
import { openAccount } from '../pages/account.js';
import { icon } from './icons.js';
import { isMuted, toggleMuted } from './sound.js';

const SECTIONS = /** @type {const} */ ([
  'test',
  'lots',
  'orders',
  'quality',
  'search',
  'samples',
  'mes',
  'people',
]);

/** @type {Record<string, string>} pages that belong to another's section */
const PARENTS = { history: 'search', switching: 'lots', reliability: 'samples' };

/** @param {string} page */
export function rail(page) {
  const current = PARENTS[page] ?? page;
  const waiting = current !== 'test' && slots().some((slot) => slot.prompt || slot.trouble);
  const links = SECTIONS.filter((name) => name !== 'people' || hasRole('engineer')).map((name) =>
    h(
      'a',
      {
        href: address(name),
        'aria-current': name === current && 'page',
        class: ((name === 'test' && waiting) || (name === 'mes' && mesNeedsSomeone())) && 'calling',
      },
      icon(name),
      h('span', null, term('nav', name)),
    ),
  );
  return h(
    'nav.rail',
    null,
    h('div', null, links),
    h(
      'button',
      { onclick: toggleMuted },
      icon(isMuted() ? 'muted' : 'sound'),
      h('span', null, isMuted() ? t('sound.off') : t('sound.on')),
    ),
    h(
      'button',
      { onclick: openAccount, 'aria-label': t('account.title') },
      icon('person'),
      h('span', null, session()?.person.name),
    ),
  );
}

/** @param {boolean} lost rather than not yet made */
export function cover(lost) {
  return h(
    'div.cover',
    { role: 'alert', class: lost ? 'caution' : 'plain loading' },
    icon(lost ? 'caution' : 'waiting'),
    h('h1', null, lost ? t('connection.lost') : t('connection.connecting')),
    lost && h('p', null, t('connection.retrying')),
  );
}
