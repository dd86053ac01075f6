// The first start, and signing in.

import { request } from '../core/api.js';
import { h, reachable } from '../core/dom.js';
import { chooseLanguage, enter, setUp } from '../core/session.js';
import { LANGUAGES, language, t } from '../i18n/strings.js';
import { Submission, field, secretField } from '../ui/form.js';
import { secretKeypad } from '../ui/keypad.js';
import { attempt, dismissNotice } from '../ui/notice.js';
import { button } from '../ui/widgets.js';

const submission = new Submission();

export function languageButtons() {
  const buttons = Object.entries(LANGUAGES).map(([code, name]) =>
    button(name, () => attempt(() => chooseLanguage(code)), {
      'aria-pressed': code === language(),
      lang: code,
    }),
  );
  return h('div.languages', { role: 'group', 'aria-label': t('person.language') }, buttons);
}

/** @param {import('../ui/form.js').Values} values with `secret` and `again` */
export function checkRepeated({ secret, again }) {
  if (secret !== again) throw new Error(t('person.mismatch'));
}

/**
 * @param {{title: string, advice: string, action: string}} words
 * @param {(values: import('../ui/form.js').Values) => Promise<unknown>} send
 * @param {Child} fields
 * @param {Child} [aside]
 */
function entranceView({ title, advice, action }, send, fields, aside) {
  const mounted = (/** @type {HTMLElement} */ form) => form.querySelector('input')?.focus();
  return [
    h(
      'header',
      null,
      h(
        'div.brand',
        null,
        h('img', { src: '/icon.svg', alt: '' }),
        h('strong', null, 'lcdqc'),
        h('span', null, t('tagline')),
      ),
      languageButtons(),
    ),
    h(
      'form.card',
      { ...submission.props(send), mounted },
      h(
        'div',
        null,
        h('h1', null, title),
        h('p.faint', null, advice),
        h('div.fields', null, fields),
        submission.errorView(),
        submission.buttonView(action),
      ),
      aside,
    ),
  ];
}

/** @type {Page} */
export const setUpPage = {
  view: () =>
    entranceView(
      { title: t('set-up.title'), advice: t('set-up.advice'), action: t('set-up.action') },
      ({ name, badge, secret, again }) => {
        checkRepeated({ secret, again });
        return setUp({ name, badge, secret });
      },
      [
        field('name', t('person.name'), { required: true }),
        field('badge', t('person.badge-optional'), { scan: true }),
        secretField('secret', t('person.secret'), {
          minlength: 6,
          autocomplete: 'new-password',
          hint: t('set-up.secret-hint'),
        }),
        secretField('again', t('person.again'), { autocomplete: 'new-password' }),
      ],
    ),
};

/** @param {import('../ui/form.js').Values} values */
async function signIn({ who, secret }) {
  if (!secret) return reachable('input[name=secret]')?.focus();
  enter(await request('POST', '/session', { who, secret }));
  dismissNotice();
}

/** @type {Page} */
export const signInPage = {
  view: () =>
    entranceView(
      { title: t('sign-in.title'), advice: t('sign-in.advice'), action: t('sign-in.title') },
      signIn,
      [
        field('who', t('sign-in.who'), { required: true, scan: true, wide: true }),
        secretField('secret', t('person.secret'), { wide: true, required: false }),
      ],
      secretKeypad(),
    ),
};
