import { path, request } from '../core/api.js';
import { ROLES } from '../core/session.js';
import { LANGUAGES, language, t, term } from '../i18n/strings.js';
import { checkbox, field, openForm, radios, secretField, select } from '../ui/form.js';
import { badge, button, loaded, pageHead, table } from '../ui/widgets.js';

/** @param {Person} [person] */
function personFields(person) {
  return [
    field('badge', t('person.badge-optional'), { scan: true, value: person?.badge }),
    secretField('secret', person ? t('person.new-secret') : t('person.secret'), {
      required: !person,
      autocomplete: 'new-password',
      hint: t('person.secret-hint'),
    }),
    select(
      'language',
      t('person.language'),
      Object.entries(LANGUAGES),
      person?.language ?? language(),
    ),
    radios(
      'role',
      t('person.role'),
      ROLES.map((role) => [role, term('role', role)]),
      person?.role ?? 'operator',
    ),
  ];
}

function openAddForm() {
  openForm({
    title: t('person.add'),
    action: t('action.save'),
    fields: () => [field('name', t('person.name'), { required: true }), ...personFields()],
    send: (values) => request('POST', '/people', values),
  });
}

/** @param {Person} person */
function openChangeForm(person) {
  openForm({
    title: person.name,
    action: t('action.save'),
    fields: () => [...personFields(person), checkbox('active', t('person.active'), person.active)],
    send: ({ active, ...values }) =>
      request('PATCH', path`/people/${person.name}`, {
        badge: '',
        ...values,
        active: Boolean(active),
      }),
  });
}

/** @param {Person} person */
function row(person) {
  return [
    person.name,
    term('role', person.role),
    person.badge,
    LANGUAGES[/** @type {keyof typeof LANGUAGES} */ (person.language)],
    person.active ? t('person.active') : badge(t('person.inactive'), 'caution'),
    button(t('action.change'), () => openChangeForm(person), { class: 'quiet' }),
  ];
}

/** @type {Page} */
export const peoplePage = {
  view: () => [
    pageHead(
      term('nav', 'people'),
      button(t('person.add'), openAddForm, { icon: 'plus', class: 'primary' }),
    ),
    loaded('/people', ({ people }) =>
      table(
        [
          t('person.name'),
          t('person.role'),
          t('person.badge'),
          t('person.language'),
          t('status'),
          '',
        ],
        people.map(row),
        t('none'),
      ),
    ),
  ],
};
