// Forms keep what is typed in their own fields, and hand it over as text. The station judges it.

import { Refusal, explain } from '../core/api.js';
import { h, reachable } from '../core/dom.js';
import { redraw } from '../core/redraw.js';
import { refreshRemotes } from '../core/remote.js';
import { hasRole } from '../core/session.js';
import { sentence } from '../i18n/sentences.js';
import { t } from '../i18n/strings.js';
import { closeDialog, openDialog } from './dialog.js';
import { secretKeypad } from './keypad.js';
import { button, callout } from './widgets.js';

/** @typedef {Record<string, string>} Values without the fields that were left empty */

/**
 * @param {string} name
 * @param {string} label
 * @param {Props & {hint?: string, scan?: boolean, wide?: boolean}} [options] `scan`: a scan may
 *   fill it
 */
export function field(name, label, { hint, scan, wide, ...props } = {}) {
  return h(
    'label.field',
    { class: wide && 'wide', key: name },
    h('span', null, label),
    h('input', {
      name,
      type: 'text',
      autocomplete: 'off',
      spellcheck: 'false',
      'data-scan': scan,
      ...props,
    }),
    hint && h('small', null, hint),
  );
}

/**
 * @param {string} name
 * @param {string} label
 * @param {Props} [options]
 */
export const secretField = (name, label, options) =>
  field(name, label, { type: 'password', required: true, ...options });

/**
 * @param {string} name
 * @param {string} label
 * @param {[string, string][]} choices
 * @param {?string} [chosen]
 */
export function select(name, label, choices, chosen) {
  const options = choices.map(([value, text]) =>
    h('option', { value, selected: value === chosen }, text),
  );
  return h('label.field', null, h('span', null, label), h('select', { name }, options));
}

/**
 * @param {string} name
 * @param {string} label
 * @param {[string, string][]} choices
 * @param {?string} [chosen]
 */
export function radios(name, label, choices, chosen) {
  const options = choices.map(([value, text]) =>
    h(
      'label.choice',
      null,
      h('input', { type: 'radio', name, value, required: true, checked: value === chosen }),
      text,
    ),
  );
  return h('fieldset.field.wide', null, h('legend', null, label), h('div.choices', null, options));
}

/**
 * @param {string} name
 * @param {string} label
 * @param {boolean} [checked]
 * @param {Props} [props]
 */
export function checkbox(name, label, checked = false, props = {}) {
  return h(
    'label.choice.wide',
    null,
    h('input', { type: 'checkbox', name, checked, ...props }),
    label,
  );
}

/** @param {HTMLFormElement} form @returns {Values} */
export function valuesOf(form) {
  return Object.fromEntries(
    [...new FormData(form)]
      .filter(([, value]) => value !== '')
      .map(([name, value]) => [name, String(value)]),
  );
}

/**
 * Puts a scan in the field that is meant for one, and moves on. It never submits.
 * @param {string} text
 * @returns {boolean} whether there is such a field
 */
export function scanIntoField(text) {
  const target = reachable('[data-scan]:focus') ?? reachable('[data-scan]');
  if (!(target instanceof HTMLInputElement)) return false;
  target.value = text;
  target.dispatchEvent(new Event('change', { bubbles: true }));
  const inputs = [...(target.form?.querySelectorAll('input') ?? [])];
  (inputs[inputs.indexOf(target) + 1] ?? target).focus();
  return true;
}

/** A form's state between drawings: whether it is being sent, and why it was refused. */
export class Submission {
  busy = false;
  /** @type {unknown} */
  error = null;

  /**
   * @param {(values: Values) => Promise<unknown>} send
   * @returns {Props} for the form
   */
  props(send) {
    return {
      onsubmit: async (/** @type {SubmitEvent} */ event) => {
        event.preventDefault();
        if (this.busy) return;
        const form = /** @type {HTMLFormElement} */ (event.currentTarget);
        Object.assign(this, { busy: true, error: null });
        redraw();
        try {
          await send(valuesOf(form));
        } catch (error) {
          this.error = error;
          if (error instanceof Refusal && error.code.startsWith('bad-')) askSecretAgain(form);
        }
        this.busy = false;
        redraw();
      },
    };
  }

  errorView() {
    if (!this.error) return null;
    const missing = this.error instanceof Refusal ? this.error.missing : [];
    const list = h(
      'ul',
      null,
      missing.map((text) => h('li', null, sentence(text))),
    );
    return h(
      'div.refusal',
      { role: 'alert' },
      callout('bad', missing.length > 0 ? [t('lot.missing'), list] : explain(this.error)),
    );
  }

  /** @param {string} label @param {string} [look] */
  buttonView(label, look = 'primary') {
    return button(label, () => {}, {
      type: 'submit',
      class: look,
      shortcut: 'Enter',
      off: this.busy,
    });
  }
}

/** @param {HTMLFormElement} form */
function askSecretAgain(form) {
  const secret = /** @type {HTMLInputElement} */ (form.querySelector('[type=password]'));
  secret.value = '';
  secret.focus();
}

/**
 * @typedef {object} FormSpec
 * @property {string} title
 * @property {string} action the button's label
 * @property {(values: Values) => Child} fields given what has been chosen so far
 * @property {(values: Values) => Promise<unknown>} send
 * @property {string} [look] of the button
 * @property {boolean} [wide]
 * @property {() => Child} [aside]
 */

/** @param {FormSpec} spec */
export function openForm({ title, action, fields, send, look, wide, aside }) {
  const submission = new Submission();
  /** @type {Values} */
  let chosen = {};
  /** @param {Event} event */
  const onchange = (event) => {
    chosen = valuesOf(/** @type {HTMLFormElement} */ (event.currentTarget));
    redraw();
  };
  const sending = submission.props(async (values) => {
    await send(values);
    closeDialog();
    refreshRemotes();
  });
  const view = () =>
    h(
      'form',
      { ...sending, onchange },
      h('div.dialog-body', null, h('div.fields', null, fields(chosen)), aside?.()),
      h('footer', null, submission.errorView(), submission.buttonView(action, look)),
    );
  openDialog(title, view, { wide });
}

/**
 * A form that a supervisor signs, at their own screen or at an operator's.
 * @param {Pick<FormSpec, 'title' | 'fields'> & {send: (values: Values, signature: object) =>
 *   Promise<unknown>}} spec
 */
export function openSignedForm({ title, fields, send }) {
  const own = hasRole('supervisor');
  openForm({
    title,
    action: t('sign.action'),
    wide: true,
    aside: () =>
      h(
        'div.signer',
        null,
        field('who', t('sign.who'), {
          scan: true,
          required: !own,
          placeholder: own ? t('sign.myself') : null,
        }),
        secretField('secret', t('person.secret')),
        secretKeypad(),
      ),
    fields: (values) => [
      h('div.fields.wide', null, fields(values)),
      field('reason', t('sign.reason'), { required: true, wide: true }),
    ],
    send: ({ who, secret, reason, ...values }) => send(values, { who, secret, reason }),
  });
}
