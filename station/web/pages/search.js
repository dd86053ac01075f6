// Units and lots, by serial, lot or date.

import { h } from '../core/dom.js';
import { address, go, queryString } from '../core/router.js';
import { formatTime, startOfDay } from '../i18n/format.js';
import { t, term } from '../i18n/strings.js';
import { lotsTable } from '../lots/list.js';
import { field, valuesOf } from '../ui/form.js';
import {
  badge,
  button,
  link,
  loaded,
  pageHead,
  pager,
  simulatedMark,
  table,
  tabs,
  verdictBadge,
} from '../ui/widgets.js';
import { exportButton } from './export.js';

/** @param {UnitRecord} record */
const describeJob = ({ purpose, lot, work_order: order }) =>
  purpose ? term('purpose', purpose) : (lot ?? order);

/** @param {Route} route @param {Record<string, string | null | undefined>} filter */
function recordsTable(route, filter) {
  const query = queryString({ ...filter, before: route.query.get('before') });
  return loaded(
    `/records${query}`,
    (/** @type {{records: UnitRecord[], next: ?number}} */ { records, next }) => {
      const rows = records.map((record) => [
        [link(address('history', record.serial), record.serial), simulatedMark(record.simulated)],
        h(
          'div.badges',
          null,
          verdictBadge(record.verdict),
          record.void && badge(t('void.done'), 'caution'),
        ),
        [record.product, h('small', null, describeJob(record))],
        [h('time', null, formatTime(record.finished_at)), h('small', null, record.operator)],
      ]);
      return [
        table(
          [t('unit.serial'), t('unit.verdict'), t('product'), t('when')],
          rows,
          t('search.none'),
        ),
        pager(route, next),
      ];
    },
  );
}

/** @type {Page} */
export const searchPage = {
  view(route) {
    const [q, from, to] = ['q', 'from', 'to'].map((name) => route.query.get(name));
    const kind = route.query.get('in') === 'lots' ? 'lots' : 'units';
    const filter = { q: q?.trim(), from: startOfDay(from, 0), to: startOfDay(to, 1) };
    const days = from || to ? `${from ?? ''} – ${to ?? ''}` : t('export.all-days');
    /** @param {SubmitEvent} event */
    const onsubmit = (event) => {
      event.preventDefault();
      go('search', '', {
        ...valuesOf(/** @type {HTMLFormElement} */ (event.currentTarget)),
        in: kind,
      });
    };
    return [
      pageHead(term('nav', 'search'), exportButton({ from: filter.from, to: filter.to }, days)),
      h(
        'form.filter',
        { onsubmit, role: 'search', key: JSON.stringify([q, from, to]) },
        field('q', kind === 'lots' ? t('search.lot') : t('search.serial'), { value: q }),
        field('from', t('search.from'), { type: 'date', value: from }),
        field('to', t('search.to'), { type: 'date', value: to }),
        button(term('nav', 'search'), () => {}, {
          type: 'submit',
          class: 'primary',
          icon: 'search',
        }),
      ),
      tabs(
        ['units', 'lots'].map((name) => ({
          label: term('search.in', name),
          href: address('search', '', { q, from, to, in: name }),
          current: name === kind,
        })),
      ),
      kind === 'lots' ? lotsTable(route, filter) : recordsTable(route, filter),
    ];
  },
};
