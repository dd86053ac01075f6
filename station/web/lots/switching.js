// The severity of a product's next lot, and the approvals that change it.

import { request } from '../core/api.js';
import { h } from '../core/dom.js';
import { address, go, queryString } from '../core/router.js';
import { sentence } from '../i18n/sentences.js';
import { t, term } from '../i18n/strings.js';
import { checkbox, field, openSignedForm, valuesOf } from '../ui/form.js';
import { backLink, badge, button, callout, link, loaded, pageHead, toneOf } from '../ui/widgets.js';
import { productField } from './open.js';

/**
 * @typedef {{offered: boolean, offered_if_waived: boolean, unconfirmed: boolean, reason: string}}
 *   Offer
 * @typedef {{state: string, reason: string, lots: string[], progress: string, progress_lots:
 *   string[], reduced: Offer}} Severity
 * @typedef {{product: string, customer?: string}} Subject
 */

/** @param {Severity} severity what a supervisor could sign now */
function dueAction({ state, reduced }) {
  if (state === 'reduced') return 'return-to-normal';
  if (state === 'discontinued') return 'corrective-action';
  return reduced.offered_if_waived || reduced.offered ? 'approve-reduced' : null;
}

/**
 * @param {Subject} subject
 * @param {string} name of the class
 * @param {Severity} severity
 * @param {string} action
 */
function openApproval(subject, name, { reduced, reason }, action) {
  const reduces = action === 'approve-reduced';
  openSignedForm({
    title: `${term('switching.action', action)} · ${term('class', name)}`,
    fields: () => [
      callout('plain', sentence(reduces ? reduced.reason : reason)),
      reduces &&
        !reduced.offered &&
        checkbox('waive', t('switching.waive'), false, { required: true }),
      reduces &&
        reduced.unconfirmed &&
        checkbox('checked', t('switching.checked'), false, { required: true }),
    ],
    send: ({ waive, checked }, signature) =>
      request('POST', '/switching', {
        ...subject,
        action,
        class: name,
        waive_limit_number: Boolean(waive),
        limit_number_checked: Boolean(checked),
        signature,
      }),
  });
}

/** @param {string} text @param {string[]} lots */
function withLots(text, lots) {
  return h(
    'p',
    null,
    sentence(text),
    lots.flatMap((lot) => [' ', link(address('lots', lot), lot)]),
  );
}

/**
 * @param {Subject} subject
 * @param {string} name
 * @param {Severity} severity
 */
function severityCard(subject, name, severity) {
  const action = dueAction(severity);
  return h(
    'section.card',
    null,
    h(
      'header',
      null,
      h('h2', null, t('verdict-of-class', { class: term('class', name) })),
      badge(term('severity', severity.state), toneOf(severity.state)),
    ),
    withLots(severity.reason, severity.lots),
    withLots(severity.progress, severity.progress_lots),
    action &&
      button(
        term('switching.action', action),
        () => openApproval(subject, name, severity, action),
        { class: 'primary' },
      ),
  );
}

/** @type {Page} */
export const switchingPage = {
  view({ query }) {
    const product = query.get('product');
    const customer = query.get('customer') ?? undefined;
    /** @param {SubmitEvent} event */
    const onsubmit = (event) => {
      event.preventDefault();
      go('switching', '', valuesOf(/** @type {HTMLFormElement} */ (event.currentTarget)));
    };
    return [
      pageHead([backLink(address('lots')), t('switching.title')]),
      h(
        'form.filter',
        { onsubmit, key: String(query) },
        productField(product),
        field('customer', t('lot.customer'), { value: customer }),
        button(t('action.show'), () => {}, { type: 'submit', class: 'primary' }),
      ),
      h('p.faint', null, t('switching.advice')),
      product &&
        loaded(
          `/switching${queryString({ product, customer })}`,
          (/** @type {{classes: Record<string, Severity>}} */ { classes }) =>
            h(
              'div.cards',
              null,
              Object.entries(classes).map(([name, severity]) =>
                severityCard({ product, customer }, name, severity),
              ),
            ),
        ),
    ];
  },
};
