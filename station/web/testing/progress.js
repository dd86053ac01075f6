// How the slot's lot or work order stands.

import { path } from '../core/api.js';
import { h } from '../core/dom.js';
import { slots } from '../core/live.js';
import { remote } from '../core/remote.js';
import { address } from '../core/router.js';
import { formatYield } from '../i18n/format.js';
import { t } from '../i18n/strings.js';
import { classLine, describePick, lotBadges } from '../lots/standing.js';
import { bar, facts } from '../ui/widgets.js';

/**
 * @param {Lot | undefined} lot
 * @returns {string | undefined} the serial of an undecided unit that is in no slot
 */
function owedTo(lot) {
  const inSlot = (/** @type {string} */ serial) =>
    slots().some(({ unit }) => unit?.serial === serial);
  if (!lot || lot.closed) return undefined;
  return lot.units?.findLast(({ serial, decided }) => !decided && !inSlot(serial))?.serial;
}

/**
 * @param {Slot} slot
 * @returns {string | undefined} the serial of a unit that must be tested again
 */
export function unfinishedUnit({ job, result }) {
  if (job?.lot) return owedTo(remote(path`/lots/${job.lot}`).data);
  return (result && !result.complete && result.serial) || undefined;
}

/**
 * @param {string} number
 * @param {boolean} busy whether the slot has a unit
 */
function lotProgress(number, busy) {
  /** @type {Lot | undefined} */
  const lot = remote(path`/lots/${number}`).data;
  /** @type {LotPick[] | undefined} */
  const picks = remote(path`/lots/${number}/picks`).data?.picks;
  if (!lot) return null;
  // Picks that are in other slots have been pulled already.
  const pulled = slots().filter(
    ({ unit }) => unit?.lot === number && !lot.units?.some(({ serial }) => serial === unit.serial),
  );
  const pick = picks?.filter(({ inspected }) => !inspected)[pulled.length];
  const settled = lot.closed || lot.paused || lot.hold || lot.decision !== 'open';
  const owed = owedTo(lot);
  const next = [
    owed && h('p.pick', null, h('small', null, t('start.again')), owed),
    pick
      ? h('p.pick', null, h('small', null, t('pick.next')), describePick(pick))
      : lot.missing.length === 0 && h('p.pick', null, t('lot.ready')),
  ];
  return h(
    'a.progress',
    { href: address('lots', number) },
    settled && h('div.badges', null, lotBadges(lot)),
    h(
      'div',
      null,
      Object.entries(lot.classes).map(([name, plan]) => classLine(name, plan)),
    ),
    !busy && !lot.closed && next,
  );
}

/** @param {string} number */
function orderProgress(number) {
  /** @type {WorkOrder | undefined} */
  const order = remote(path`/work-orders/${number}`).data;
  if (!order) return null;
  return h(
    'a.progress',
    { href: address('orders', number) },
    facts([
      [t('order.tested'), order.quantity ? `${order.tested} / ${order.quantity}` : order.tested],
      [t('order.first-pass'), formatYield(order.passed_first, order.tested)],
    ]),
    order.quantity !== null && bar(order.tested / order.quantity),
  );
}

/** @param {Slot} slot */
export function progressView({ job, unit }) {
  const { lot, work_order: order } = unit ?? job ?? {};
  if (lot) return lotProgress(lot, unit !== null);
  return order ? orderProgress(order) : null;
}
