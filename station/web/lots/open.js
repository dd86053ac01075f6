import { explain, path, request } from '../core/api.js';
import { h } from '../core/dom.js';
import { redraw } from '../core/redraw.js';
import { remote } from '../core/remote.js';
import { go } from '../core/router.js';
import { t, term } from '../i18n/strings.js';
import { focusedSlot } from '../testing/slot.js';
import { checkbox, field, openForm, select } from '../ui/form.js';
import { loaded } from '../ui/widgets.js';

export const ROOM = ['temperature_c', 'humidity_percent', 'appearance_lux', 'lit_test_lux'];

export const roomFields = () =>
  ROOM.map((name) => field(name, term('room', name), { inputmode: 'decimal' }));

/** @param {?string} [chosen] */
export function productField(chosen = focusedSlot()?.job?.product) {
  return loaded('/products', (/** @type {{products: ProductBrief[]}} */ { products }) =>
    select(
      'product',
      t('product'),
      products.map(({ name }) => [name, name]),
      chosen,
    ),
  );
}

/** Only what is opened as simulated takes the simulator's runs. */
export const simulatedField = () =>
  checkbox('simulated', t('lot.simulated'), focusedSlot()?.kind === 'simulator');

/** @param {import('../ui/form.js').Values} values */
async function send({ simulated, ...values }) {
  const entries = Object.entries(values);
  const room = entries.filter(([name]) => ROOM.includes(name));
  const lot = await request('POST', '/lots', {
    ...Object.fromEntries(entries.filter(([name]) => !ROOM.includes(name))),
    simulated: Boolean(simulated),
    room: room.length > 0 ? Object.fromEntries(room) : undefined,
  });
  go('lots', lot.lot);
}

/**
 * Scanning a work order fills the form in, for the operator to check.
 * @returns {() => Child}
 */
function orderLookUp() {
  /** @type {Child} */
  let outcome = null;
  /** @type {string[]} */
  let filled = [];
  /** @param {HTMLInputElement} input */
  async function lookUp(input) {
    const number = input.value;
    /** @param {string} name @param {string} text */
    const fill = (name, text) =>
      Object.assign(input.form?.elements.namedItem(name) ?? {}, { value: text });
    // Nothing of the order before may stay.
    for (const name of filled.splice(0)) fill(name, '');
    outcome = null;
    try {
      const facts = number ? await request('GET', path`/mes/order?number=${number}`) : {};
      if (input.value !== number) return;
      filled = Object.keys(facts).filter((name) => facts[name] !== null);
      for (const name of filled) fill(name, String(facts[name]));
      if (number) outcome = t('mes.order-found', { order: number });
    } catch (error) {
      outcome = explain(error);
    }
    redraw();
  }
  const onchange = (/** @type {Event} */ event) =>
    lookUp(/** @type {HTMLInputElement} */ (event.currentTarget));
  return () => [
    field('work_order', t('order.number'), { scan: true, onchange, hint: t('mes.order-hint') }),
    h('p.wide', { role: 'status', key: 'look-up', hidden: !outcome }, outcome),
  ];
}

export function openLotForm() {
  const lookUpFields = orderLookUp();
  const asksMes = () => Boolean(remote('/mes/asks').data?.orders);
  const more = () => [
    !asksMes() && field('work_order', t('order.number'), { scan: true }),
    field('date_code', t('lot.date-code'), { scan: true }),
    field('resubmits', t('lot.resubmits'), { scan: true }),
    select('type', t('lot.plan'), [
      ['', t('lot.plan-default')],
      ...['single', 'double', 'multiple'].map(
        (type) => /** @type {[string, string]} */ ([type, term('plan', type)]),
      ),
    ]),
    ...roomFields(),
  ];
  openForm({
    title: t('lot.open'),
    action: t('lot.open-action'),
    wide: true,
    fields: () => [
      field('lot', t('lot.number'), { required: true, scan: true }),
      asksMes() && lookUpFields(),
      productField(),
      field('size', t('lot.size'), { required: true, inputmode: 'numeric' }),
      field('customer', t('lot.customer')),
      simulatedField(),
      h('details.wide', null, h('summary', null, t('lot.more')), h('div.fields', null, more())),
    ],
    send,
  });
}
