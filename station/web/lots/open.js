import { request } from '../core/api.js';
import { h } from '../core/dom.js';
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

export function openLotForm() {
  const more = () => [
    field('work_order', t('order.number'), { scan: true }),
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
      productField(),
      field('size', t('lot.size'), { required: true, inputmode: 'numeric' }),
      field('customer', t('lot.customer')),
      simulatedField(),
      h('details.wide', null, h('summary', null, t('lot.more')), h('div.fields', null, more())),
    ],
    send,
  });
}
