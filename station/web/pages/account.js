// One's own language and secret, and the way out.

import { request } from '../core/api.js';
import { h } from '../core/dom.js';
import { session, signOut } from '../core/session.js';
import { t, term } from '../i18n/strings.js';
import { openDialog } from '../ui/dialog.js';
import { openForm, secretField } from '../ui/form.js';
import { attempt, notify } from '../ui/notice.js';
import { button, facts } from '../ui/widgets.js';
import { checkRepeated, languageButtons } from './entrance.js';

function openSecretForm() {
  openForm({
    title: t('account.change-secret'),
    action: t('action.save'),
    fields: () => [
      secretField('old', t('account.old-secret'), { wide: true }),
      secretField('secret', t('person.new-secret'), {
        autocomplete: 'new-password',
        hint: t('person.secret-hint'),
      }),
      secretField('again', t('person.again'), { autocomplete: 'new-password' }),
    ],
    send: async (values) => {
      checkRepeated(values);
      await request('PATCH', '/session', { secret: values.secret, old_secret: values.old });
      notify(t('account.secret-changed'), { tone: 'good' });
    },
  });
}

function accountView() {
  const current = session();
  if (!current) return null;
  const { person, station } = current;
  return [
    h(
      'div.dialog-list',
      null,
      facts([
        [t('person.name'), person.name],
        [t('person.role'), term('role', person.role)],
        [t('account.station'), [station.company, station.name].filter(Boolean).join(' · ')],
        ['lcdqc', station.version],
      ]),
      languageButtons(),
    ),
    h(
      'footer',
      null,
      button(t('account.change-secret'), openSecretForm),
      button(t('account.sign-out'), () => attempt(signOut), { class: 'primary' }),
    ),
  ];
}

export const openAccount = () => openDialog(() => t('account.title'), accountView);
