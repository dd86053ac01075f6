// Work orders, under which every unit is tested.

import { path, request } from '../core/api.js';
import { h } from '../core/dom.js';
import { address, go } from '../core/router.js';
import { hasRole } from '../core/session.js';
import { formatYield } from '../i18n/format.js';
import { t } from '../i18n/strings.js';
import { productField, simulatedField } from '../lots/open.js';
import { openSlotChooser } from '../testing/job.js';
import { field, openForm, openSignedForm } from '../ui/form.js';
import {
  backLink,
  button,
  figures,
  link,
  loaded,
  pageHead,
  simulatedMark,
  table,
  verdictBadge,
} from '../ui/widgets.js';

function openOrderForm() {
  openForm({
    title: t('order.open'),
    action: t('order.open-action'),
    fields: () => [
      field('work_order', t('order.number'), { required: true, scan: true }),
      productField(),
      field('quantity', t('order.quantity'), { inputmode: 'numeric' }),
      field('retest_limit', t('order.retest-limit'), { inputmode: 'numeric' }),
      simulatedField(),
    ],
    send: async (values) => {
      const order = await request('POST', '/work-orders', {
        ...values,
        simulated: Boolean(values.simulated),
      });
      go('orders', order.work_order);
    },
  });
}

/** @param {WorkOrder} order @param {string} serial */
function openPermitForm(order, serial) {
  openSignedForm({
    title: `${t('order.permit')} · ${serial}`,
    fields: () => h('p.wide', null, t('order.permit-advice')),
    send: (_, signature) =>
      request('POST', path`/work-orders/${order.work_order}/permits`, { serial, signature }),
  });
}

/** @param {WorkOrder} order */
const describeTested = (order) =>
  order.quantity ? `${order.tested} / ${order.quantity}` : String(order.tested);

/**
 * Units that passed at once need nobody's attention, and there may be thousands.
 * @param {WorkOrder} order
 */
function orderView(order) {
  const ofNote = (order.units ?? []).filter((unit) => unit.first !== 'pass' || unit.tests > 1);
  const rows = ofNote.map((unit) => [
    link(address('history', unit.serial), unit.serial),
    unit.tests,
    unit.first && verdictBadge(unit.first),
    unit.last && verdictBadge(unit.last),
    unit.at_limit && button(t('order.permit'), () => openPermitForm(order, unit.serial)),
  ]);
  return [
    pageHead(
      [
        backLink(address('orders')),
        h(
          'span',
          null,
          order.work_order,
          h('small', null, `${order.product} · ${t('order.retest-limit')} ${order.retest_limit}`),
        ),
      ],
      simulatedMark(order.simulated),
      button(
        t('order.test'),
        () => openSlotChooser({ work_order: order.work_order }, order.simulated),
        { class: 'primary' },
      ),
    ),
    figures([
      [t('order.tested'), describeTested(order)],
      [t('order.first-pass'), formatYield(order.passed_first, order.tested)],
      [t('order.final'), formatYield(order.passed_finally, order.tested)],
      [t('order.retests'), order.retests],
      [t('order.undecided'), order.undecided],
    ]),
    h('h2', null, t('order.of-note')),
    table(
      [t('unit.serial'), t('order.tests'), t('order.first'), t('order.last'), ''],
      rows,
      t('none'),
    ),
  ];
}

/** @param {{work_orders: WorkOrder[]}} found */
function ordersTable({ work_orders: orders }) {
  const rows = orders.map((order) => [
    [link(address('orders', order.work_order), order.work_order), simulatedMark(order.simulated)],
    order.product,
    describeTested(order),
    formatYield(order.passed_first, order.tested),
    formatYield(order.passed_finally, order.tested),
  ]);
  return table(
    [t('order.number'), t('product'), t('order.tested'), t('order.first-pass'), t('order.final')],
    rows,
    t('order.none'),
  );
}

/** @type {Page} */
export const ordersPage = {
  view({ name }) {
    if (name) return loaded(path`/work-orders/${name}`, orderView);
    return [
      pageHead(
        t('order.title'),
        hasRole('supervisor') &&
          button(t('order.open'), openOrderForm, { icon: 'plus', class: 'primary' }),
      ),
      loaded('/work-orders', ordersTable),
    ];
  },
};
