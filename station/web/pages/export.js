// Records as a file for a spreadsheet: of one lot, or of a span of days.

import { API } from '../core/api.js';
import { queryString } from '../core/router.js';
import { t, term } from '../i18n/strings.js';
import { checkbox, openForm, radios } from '../ui/form.js';
import { button } from '../ui/widgets.js';

const TABLES = ['units', 'findings', 'measurements', 'lots'];

/** @param {string} name @param {string} label @returns {[string, string]} */
const choice = (name, label) => [name, label];

/**
 * @param {{lot?: string, from?: ?string, to?: ?string}} scope
 * @param {string} subject what is exported, in words
 */
function openExportForm(scope, subject) {
  const kinds = [
    choice('xlsx', t('export.workbook')),
    ...TABLES.map((table) => choice(`csv ${table}`, `CSV · ${term('export.table', table)}`)),
    choice('json', 'JSON'),
  ];
  openForm({
    title: `${t('export.title')} · ${subject}`,
    action: t('export.action'),
    fields: () => [
      radios('kind', t('export.kind'), kinds, 'xlsx'),
      !scope.lot && checkbox('simulated', t('export.simulated')),
    ],
    async send({ kind, simulated }) {
      const [format, table] = kind.split(' ');
      const query = queryString({ ...scope, format, table, simulated: simulated && 'true' });
      const link = document.createElement('a');
      Object.assign(link, { href: `${API}/export${query}`, download: '' }).click();
    },
  });
}

/** @type {(...given: Parameters<typeof openExportForm>) => Child} */
export const exportButton = (scope, subject) =>
  button(t('export.title'), () => openExportForm(scope, subject), { icon: 'download' });
