// Choosing what a slot tests.

import { request } from '../core/api.js';
import { h } from '../core/dom.js';
import { slots, takeSlot } from '../core/live.js';
import { redraw } from '../core/redraw.js';
import { go } from '../core/router.js';
import { t, term, worded } from '../i18n/strings.js';
import { openLotForm } from '../lots/open.js';
import { closeDialog, openDialog } from '../ui/dialog.js';
import { checkbox } from '../ui/form.js';
import { attempt } from '../ui/notice.js';
import { button, loaded, sentenceList, simulatedMark } from '../ui/widgets.js';
import { slotName, slotRoute } from './slot.js';

const KINDS = /** @type {const} */ (['lot', 'work_order', 'product']);

/** @typedef {Partial<Record<typeof KINDS[number], string>>} Target */
/** @typedef {{name: string, detail: string, simulated: boolean}} Choice */

/**
 * @param {Slot} slot
 * @param {boolean} simulated whether such a lot or order takes the slot's results
 */
const suits = (slot, simulated) =>
  slot.kind === 'bench' || simulated === (slot.kind === 'simulator');

/**
 * A work order's units are tested on a fixture.
 * @param {Slot} slot
 */
const kindsFor = (slot) => KINDS.filter((kind) => kind !== 'work_order' || slot.kind !== 'bench');

/** @param {Job} job */
export function describeJob(job) {
  if (job.lot) return t('job.of-lot', { name: job.lot });
  return job.work_order ? t('job.of-order', { name: job.work_order }) : t('job.loose');
}

/**
 * @param {Slot} slot
 * @param {Target} target
 * @param {boolean} numbered
 */
function assign(slot, target, numbered) {
  return attempt(async () => {
    takeSlot(await request('PUT', slotRoute(slot, 'job'), { ...target, numbered }));
    closeDialog();
    go('test', slot.slot);
  });
}

/**
 * @param {Choice} choice
 * @param {() => unknown} onPress
 * @param {boolean} [off]
 */
function choiceButton({ name, detail, simulated }, onPress, off) {
  return button(
    [h('strong', null, name, simulatedMark(simulated)), h('small', null, detail)],
    onPress,
    { class: 'option', off },
  );
}

/** @param {{numbered: boolean}} state */
function numberedBox(state) {
  const onchange = (/** @type {Event} */ event) =>
    (state.numbered = /** @type {HTMLInputElement} */ (event.target).checked);
  return checkbox('numbered', t('job.numbered'), state.numbered, { onchange });
}

/**
 * @param {Slot} slot
 * @param {typeof KINDS[number]} kind
 * @param {(name: string) => unknown} choose
 */
function choicesView(slot, kind, choose) {
  /** @param {Choice[]} choices */
  const list = (choices) => {
    const suitable = choices.filter(
      (choice) => kind === 'product' || suits(slot, choice.simulated),
    );
    if (suitable.length === 0)
      return h(
        'p.empty',
        null,
        slot.kind === 'simulator' ? t('job.none-simulated') : t('job.none'),
      );
    return h(
      'div.options',
      null,
      suitable.map((choice) => choiceButton(choice, () => choose(choice.name))),
    );
  };
  if (kind === 'lot') {
    return loaded('/lots?state=open', (/** @type {{lots: Lot[]}} */ { lots }) =>
      list(
        lots.map((lot) => ({
          name: lot.lot,
          detail: `${lot.product} · ${t('lot.units', { n: lot.size })}`,
          simulated: lot.simulated,
        })),
      ),
    );
  }
  if (kind === 'work_order') {
    return loaded(
      '/work-orders',
      (/** @type {{work_orders: WorkOrder[]}} */ { work_orders: orders }) =>
        list(
          orders.map((order) => ({
            name: order.work_order,
            detail: order.product,
            simulated: order.simulated,
          })),
        ),
    );
  }
  return loaded(
    '/products',
    (/** @type {{products: ProductBrief[], problems: string[]}} */ { products, problems }) => [
      list(
        products.map((product) => ({
          name: product.name,
          detail: worded(product.description),
          simulated: false,
        })),
      ),
      sentenceList('caution', t('job.problems'), problems),
    ],
  );
}

/** @param {Slot} slot */
export function openJobChooser(slot) {
  const state = {
    kind: KINDS.find((kind) => slot.job?.[kind]) ?? KINDS[0],
    numbered: slot.job?.numbered ?? false,
  };
  /** @param {typeof KINDS[number]} kind */
  const show = (kind) => {
    state.kind = kind;
    redraw();
  };
  const view = () => [
    h(
      'div.tabs',
      null,
      kindsFor(slot).map((kind) =>
        h(
          'button',
          { 'aria-current': kind === state.kind, onclick: () => show(kind) },
          term('job.kind', kind),
        ),
      ),
    ),
    h(
      'div.dialog-list',
      null,
      choicesView(slot, state.kind, (name) => assign(slot, { [state.kind]: name }, state.numbered)),
    ),
    h(
      'footer',
      null,
      numberedBox(state),
      state.kind === 'lot' && button(t('lot.open'), openLotForm, { icon: 'plus' }),
    ),
  ];
  openDialog(t('job.title', { slot: slotName(slot) }), view, { wide: true });
}

/** @param {Target} target @param {boolean} simulated */
export function openSlotChooser(target, simulated) {
  const state = { numbered: false };
  /** @param {Slot} slot */
  const option = (slot) => {
    const suitable = suits(slot, simulated);
    const now = slot.job
      ? `${term('state', slot.state)} · ${describeJob(slot.job)}`
      : t('slot.no-job');
    const choice = {
      name: slotName(slot),
      detail: suitable ? now : t('job.unsuited'),
      simulated: slot.kind === 'simulator',
    };
    return choiceButton(
      choice,
      () => assign(slot, target, state.numbered),
      !suitable || slot.state !== 'idle',
    );
  };
  const able = () => slots().filter((slot) => kindsFor(slot).some((kind) => kind in target));
  const view = () => [
    h('div.dialog-list', null, h('div.options', null, able().map(option))),
    h('footer', null, numberedBox(state)),
  ];
  openDialog(t('job.where'), view, { wide: true });
}
