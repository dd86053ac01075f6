import { h } from '../core/dom.js';
import { address, queryString } from '../core/router.js';
import { formatTime } from '../i18n/format.js';
import { t, term } from '../i18n/strings.js';
import {
  button,
  link,
  loaded,
  pageHead,
  pager,
  simulatedMark,
  table,
  tabs,
} from '../ui/widgets.js';
import { lotView } from './lot.js';
import { openLotForm } from './open.js';
import { lotBadges } from './standing.js';

/** @param {Lot} lot of the largest sample */
function describeProgress(lot) {
  const largest = Object.values(lot.classes).reduce((a, b) => (b.n > a.n ? b : a));
  return `${largest.inspected}\u00a0/\u00a0${largest.n}`;
}

/** @param {Route} route @param {Record<string, string | null | undefined>} filter */
export function lotsTable(route, filter) {
  const query = queryString({ ...filter, before: route.query.get('before') });
  return loaded(`/lots${query}`, (/** @type {{lots: Lot[], next: ?number}} */ { lots, next }) => {
    const rows = lots.map((lot) => [
      [link(address('lots', lot.lot), lot.lot), simulatedMark(lot.simulated)],
      [
        lot.product,
        h(
          'small',
          null,
          [t('lot.units', { n: lot.size }), lot.customer].filter(Boolean).join(' · '),
        ),
      ],
      describeProgress(lot),
      h('div.badges', null, lotBadges(lot)),
      h('time', null, formatTime(lot.opened_at)),
    ]);
    return [
      table(
        [t('lot.number'), t('product'), t('class-card.inspected'), t('status'), t('lot.opened')],
        rows,
        t('lot.none'),
      ),
      pager(route, next),
    ];
  });
}

/** @type {Page} */
export const lotsPage = {
  view(route) {
    if (route.name) return lotView(route);
    const state = route.query.get('state');
    return [
      pageHead(
        term('nav', 'lots'),
        h('a.button', { href: address('switching') }, t('switching.title')),
        button(t('lot.open'), openLotForm, { icon: 'plus', class: 'primary' }),
      ),
      tabs(
        [null, 'open', 'unsigned'].map((name) => ({
          label: term('lot.filter', name ?? 'all'),
          href: address('lots', '', { state: name }),
          current: name === state,
        })),
      ),
      lotsTable(route, { state }),
    ];
  },
};
