// The fields of a finding whose item has been chosen.

import { h, reachable } from '../core/dom.js';
import { t, term, worded } from '../i18n/strings.js';
import { closeDialog } from '../ui/dialog.js';
import { field, openForm } from '../ui/form.js';
import { keypad } from '../ui/keypad.js';
import { button } from '../ui/widgets.js';
import { describeWaiver, photoAddress } from './rulings.js';

/** @import { Draft } from './draft.js' */

/**
 * @param {Draft} draft
 * @param {string} name what stands when nothing is typed
 */
function placeholder(draft, name) {
  const judged = draft.preview?.entry.finding;
  if (name === 'count') return '1';
  return name === 'gap_mm' && judged?.gap_derived
    ? t('entry.derived', { gap: judged.gap_mm ?? '' })
    : '';
}

/** @param {Draft} draft @param {string} name */
function numberField(draft, name) {
  const text = draft.state.values[name];
  const label = name === 'length_mm' && draft.hasOneSize ? t('entry.size') : term('field', name);
  const activate = () => {
    draft.activate(name);
    reachable('main')?.focus(); // Enter then saves
  };
  return h(
    'button.number-field',
    {
      type: 'button',
      'data-field': name,
      'aria-current': name === draft.activeField,
      onclick: activate,
    },
    h('small', null, label),
    text ? h('span.typed', null, text) : h('span.typed.assumed', null, placeholder(draft, name)),
  );
}

/**
 * @param {Draft} draft
 * @param {string} name
 * @param {[string, string][]} choices
 * @param {?string} chosen
 */
function choiceField(draft, name, choices, chosen) {
  const buttons = choices.map(([value, label]) =>
    button(label, () => draft.set(name, value), { 'aria-pressed': value === chosen }),
  );
  return h(
    'div.choice-field',
    { role: 'group', 'aria-label': term('field', name) },
    name !== 'shape' && h('small', null, term('field', name)),
    buttons,
  );
}

/** @param {Draft} draft @param {Item} item */
function zoneField(draft, item) {
  const code = draft.state.values.zone || item.zones[0];
  const outer = draft.asking.product.zones.find(({ zone }) => zone === code)?.inside;
  return choiceField(
    draft,
    'zone',
    item.zones.map((zone) => [zone, zone]),
    item.zones.includes(code) ? code : (outer ?? null),
  );
}

/** @param {Draft} draft @param {Item} item */
function askSample(draft, item) {
  const registered = draft.asking.unit.limit_samples;
  const valid = (registered ?? []).filter((sample) => sample.item === item.item);
  /** @param {Sample} sample */
  const offer = ({ id, customer, expires }) =>
    button(
      [h('strong', null, id), h('small', null, [customer, expires].filter(Boolean).join(' · '))],
      () => {
        closeDialog();
        draft.set('waiver', `sample:${id}`);
      },
      { class: 'option' },
    );
  openForm({
    title: term('waiver', 'sample'),
    action: t('action.apply'),
    fields: () => [
      field('sample', t('entry.sample-id'), { required: true, wide: true, scan: true }),
      registered &&
        (valid.length > 0
          ? h('div.options.wide', null, valid.map(offer))
          : h('p.wide', null, t('entry.no-sample'))),
    ],
    send: async ({ sample }) => draft.set('waiver', `sample:${sample}`),
  });
}

/** @param {Draft} draft @param {Item} item @param {string} kind */
function waiverButton(draft, item, kind) {
  const { waiver = '' } = draft.state.values;
  const claimed = waiver.startsWith(kind);
  const toggle = () =>
    !claimed && kind === 'sample'
      ? askSample(draft, item)
      : draft.set('waiver', claimed ? '' : kind);
  return button(describeWaiver(claimed ? waiver : kind), toggle, {
    'aria-pressed': claimed,
    class: 'toggle',
  });
}

/** @param {Draft} draft @param {Item} item */
function fieldsView(draft, item) {
  const { values, bothSizes } = draft.state;
  const wants = (/** @type {string} */ name) => draft.fields.includes(name);
  const isSize = (/** @type {string} */ name) => name !== 'count' && name !== 'gap_mm';
  const numbers = (/** @type {string[]} */ names) =>
    h(
      'div.numbers',
      null,
      names.map((name) => numberField(draft, name)),
    );
  return h(
    'div.entry-fields',
    null,
    item.rule === 'shape' &&
      choiceField(
        draft,
        'shape',
        [
          ['dot', t('entry.dot')],
          ['line', t('entry.line')],
        ],
        values.shape,
      ),
    wants('in_view') &&
      choiceField(
        draft,
        'in_view',
        [
          ['yes', t('yes')],
          ['no', t('no')],
        ],
        values.in_view,
      ),
    numbers(draft.numberFields.filter(isSize)),
    draft.isDot &&
      button(t('entry.both-sizes'), () => draft.toggleBothSizes(), {
        'aria-pressed': bothSizes,
        class: 'toggle',
      }),
    numbers(draft.numberFields.filter((name) => !isSize(name))),
    item.zones.length > 1 && zoneField(draft, item),
    item.waivers.map((kind) => waiverButton(draft, item, kind)),
  );
}

/** @param {Draft} draft */
function photoControl(draft) {
  const { photo } = draft.state.values;
  /** @param {Event} event */
  const onchange = (event) => {
    const input = /** @type {HTMLInputElement} */ (event.target);
    if (input.files?.[0]) draft.attach(input.files[0]);
    input.value = '';
  };
  return [
    photo
      ? button(
          h('img', { src: photoAddress(photo), alt: t('entry.remove-photo') }),
          () => draft.set('photo', ''),
          { icon: 'close' },
        )
      : button(t('entry.photo'), () => reachable('input[type=file]')?.click(), { icon: 'camera' }),
    h('input', { type: 'file', accept: 'image/*', capture: 'environment', hidden: true, onchange }),
  ];
}

/** @param {Draft} draft */
function noteButton(draft) {
  const { note } = draft.state.values;
  const ask = () =>
    openForm({
      title: t('entry.note'),
      action: t('action.apply'),
      fields: () => field('note', t('entry.note'), { wide: true, value: note }),
      send: async (values) => draft.set('note', values.note ?? ''),
    });
  return button(note || t('entry.note'), ask, { icon: 'note', class: note && 'noted' });
}

/** @param {Draft} draft @param {Item} item */
export function editorView(draft, item) {
  const measured = draft.activeField !== undefined;
  return h(
    'div.editor',
    { class: measured && 'measured-item' },
    button(
      [
        h('strong', null, t('entry.item', { code: item.item, name: worded(item.name) })),
        h('small', null, t('entry.change-item')),
      ],
      () => draft.choose(null),
      { icon: 'back', class: 'chosen-item' },
    ),
    !measured && h('p.criterion', null, worded(item.criterion)),
    fieldsView(draft, item),
    measured && keypad((key) => draft.type(key)),
    h('div.attachments', null, photoControl(draft), noteButton(draft)),
  );
}
