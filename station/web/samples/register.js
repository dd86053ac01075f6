// The register of golden and limit samples.

import { path, request } from '../core/api.js';
import { h } from '../core/dom.js';
import { t, term } from '../i18n/strings.js';
import { productField } from '../lots/open.js';
import { field, openSignedForm, select } from '../ui/form.js';
import { badge, button, loaded, pageHead, table } from '../ui/widgets.js';
import { sampleTabs } from './tabs.js';

/** @type {Record<Sample['state'], Tone>} */
const TONES = { valid: 'good', expired: 'caution', withdrawn: 'plain' };

const expiryField = () => field('expires', t('sample.expires'), { type: 'date', required: true });

function openAddForm() {
  /** @type {[string, string][]} */
  const kinds = ['limit', 'good', 'bad'].map((kind) => [kind, term('sample.kind', kind)]);
  openSignedForm({
    title: t('sample.add'),
    fields: ({ kind = 'limit' }) => [
      field('id', t('sample.id'), { required: true, scan: true }),
      productField(),
      select('kind', t('sample.of-kind'), kinds, kind),
      expiryField(),
      kind !== 'good' && field('item', t('sample.item'), { required: true }),
      kind === 'limit' && field('customer', t('lot.customer')),
    ],
    send: (values, signature) => request('POST', '/samples', { ...values, signature }),
  });
}

/** @param {Sample} sample */
function openRenewalForm({ id }) {
  openSignedForm({
    title: `${t('sample.renew')} · ${id}`,
    fields: expiryField,
    send: (values, signature) =>
      request('POST', path`/samples/${id}/renewal`, { ...values, signature }),
  });
}

/** @param {Sample} sample */
function openWithdrawalForm({ id }) {
  openSignedForm({
    title: `${t('sample.withdraw')} · ${id}`,
    fields: () => h('p.wide', null, t('sample.withdraw-advice')),
    send: (_, signature) => request('POST', path`/samples/${id}/withdrawal`, { signature }),
  });
}

/** @param {{samples: Sample[]}} found */
function samplesTable({ samples }) {
  const rows = samples.map((sample) => [
    h('div.stacked', null, h('strong', null, sample.id), h('small', null, sample.product)),
    term('sample.kind', sample.kind),
    sample.item,
    sample.customer,
    h(
      'div.stacked',
      null,
      badge(term('sample.state', sample.state), TONES[sample.state]),
      h('small', null, sample.expires),
    ),
    sample.state !== 'withdrawn' &&
      h(
        'div.actions',
        null,
        button(t('sample.renew'), () => openRenewalForm(sample)),
        button(t('sample.withdraw'), () => openWithdrawalForm(sample)),
      ),
  ]);
  return table(
    [
      t('sample.id'),
      t('sample.of-kind'),
      t('sample.item'),
      t('lot.customer'),
      t('sample.expires'),
      '',
    ],
    rows,
    t('sample.none'),
  );
}

/** @type {Page} */
export const samplesPage = {
  view: () => [
    pageHead(
      t('sample.title'),
      button(t('sample.add'), openAddForm, { icon: 'plus', class: 'primary' }),
    ),
    sampleTabs('samples'),
    loaded('/samples', samplesTable),
  ],
};
