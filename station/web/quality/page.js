// The quality pages: one filter over four tabs. All of it is in the address.

import { h } from '../core/dom.js';
import { address, queryString } from '../core/router.js';
import { formatDay, startOfDay } from '../i18n/format.js';
import { t, term } from '../i18n/strings.js';
import { slotName } from '../testing/slot.js';
import { field, select, valuesOf } from '../ui/form.js';
import { button, callout, loaded, pageHead, simulatedMark, tabs } from '../ui/widgets.js';
import { defectsView } from './defects.js';
import { lotsView } from './lots.js';
import { measurementsView } from './measurements.js';
import { yieldView } from './yield.js';

const USUAL_DAYS = 30;

/** @type {Map<string, (scope: QualityScope) => Child>} */
const TABS = new Map([
  ['yield', yieldView],
  ['lots', lotsView],
  ['defects', defectsView],
  ['measurements', measurementsView],
]);

/** @param {URLSearchParams} query `ever` tells an emptied date from one that was never set */
function firstDay(query) {
  if (['from', 'to', 'ever'].some((name) => query.has(name))) return query.get('from');
  const day = new Date();
  day.setDate(day.getDate() - (USUAL_DAYS - 1));
  return formatDay(day);
}

/** @param {URLSearchParams} query @param {QualityChoices} choices @returns {QualityScope} */
function scopeOf(query, choices) {
  const simulated = query.get('simulated') === 'true';
  const filter = {
    product: query.get('product'),
    from: startOfDay(firstDay(query), 0),
    to: startOfDay(query.get('to'), 1),
    slot: query.get('slot'),
    operator: query.get('operator'),
    simulated: String(simulated),
  };
  return {
    product: filter.product,
    simulated,
    products: simulated ? choices.simulated_products : choices.products,
    query,
    route: (page, more) => `/quality/${page}${queryString({ ...filter, ...more })}`,
    href: (changes) => address('quality', '', { ...Object.fromEntries(query), ...changes }),
  };
}

/** @param {QualityScope} scope @param {QualityChoices} choices */
function filterForm({ query, href, products }, { slots, operators }) {
  /**
   * What the address asks for is always among the choices, so the form never hides a filter.
   * @param {string} name
   * @param {string} label
   * @param {string[]} values
   * @param {(value: string) => string} [describe]
   */
  const choice = (name, label, values, describe = String) => {
    const chosen = query.get(name) ?? '';
    const all = [...new Set(['', ...[...values].sort(), chosen])];
    return select(
      name,
      label,
      all.map((value) => [value, value ? describe(value) : t('quality.all')]),
      chosen,
    );
  };
  /** @param {SubmitEvent} event */
  const onsubmit = (event) => {
    event.preventDefault();
    const form = /** @type {HTMLFormElement} */ (event.currentTarget);
    const { product, from, to, slot, operator } = valuesOf(form);
    location.hash = href({ product, from, to, slot, operator, ever: from || to ? null : 'true' });
  };
  return h(
    'form.filter',
    { onsubmit, key: String(query) },
    choice('product', t('product'), products),
    field('from', t('search.from'), { type: 'date', value: firstDay(query) }),
    field('to', t('search.to'), { type: 'date', value: query.get('to') }),
    choice('slot', t('quality.slot'), slots, (slot) => slotName({ slot })),
    choice('operator', term('role', 'operator'), operators),
    button(t('action.show'), () => {}, { type: 'submit', class: 'primary' }),
  );
}

/** @param {URLSearchParams} query @param {QualityChoices} choices */
function pagesView(query, choices) {
  const scope = scopeOf(query, choices);
  const { simulated, href } = scope;
  const otherKind = href({ simulated: simulated ? null : 'true' });
  const asked = query.get('tab') ?? '';
  const tab = TABS.has(asked) ? asked : 'yield';
  const hasSimulated = choices.simulated_products.length > 0;
  const onlySimulated = !simulated && hasSimulated && choices.products.length === 0;
  return [
    pageHead(
      [term('nav', 'quality'), simulatedMark(simulated)],
      tabs(
        [...TABS.keys()].map((name) => ({
          label: term('quality.tab', name),
          href: href({ tab: name, measurement: null, subgroup: null }),
          current: name === tab,
        })),
      ),
      (simulated || hasSimulated) &&
        button(t('quality.simulated'), () => (location.hash = otherKind), {
          'aria-pressed': simulated,
        }),
    ),
    filterForm(scope, choices),
    onlySimulated
      ? [
          callout('active', t('quality.only-simulated')),
          h('p', null, h('a.button.primary', { href: otherKind }, t('quality.show-simulated'))),
        ]
      : h('div.stack', { key: tab }, TABS.get(tab)?.(scope)),
  ];
}

/** @type {Page} */
export const qualityPage = {
  view: ({ query }) => loaded('/quality/choices', (choices) => pagesView(query, choices)),
};
