// The printed documents of a lot or a unit, as downloads.

import { download, path } from '../core/api.js';
import { queryString } from '../core/router.js';
import { LANGUAGES, language, t, term } from '../i18n/strings.js';
import { field, openForm, radios } from '../ui/form.js';
import { button } from '../ui/widgets.js';

/** @param {string} name @param {string} label @returns {[string, string]} */
const choice = (name, label) => [name, label];

function editionFields() {
  const languages = [...Object.entries(LANGUAGES), choice('both', t('documents.both'))];
  const formats = [choice('pdf', 'PDF'), choice('html', 'HTML')];
  return [
    radios('language', t('documents.language'), languages, language()),
    radios('format', t('documents.format'), formats, 'pdf'),
  ];
}

/** @param {Lot} lot */
function openLotDocuments(lot) {
  const papers = [
    'report',
    ...(lot.disposition === 'release' ? ['certificate'] : []),
    'labels',
    'pick-list',
    'findings-sheet',
  ].map((paper) => choice(paper, term('paper', paper)));
  openForm({
    title: `${t('documents.title')} · ${lot.lot}`,
    action: t('export.action'),
    wide: true,
    fields: (chosen) => [
      radios('paper', t('documents.paper'), papers, 'report'),
      ...editionFields(),
      chosen.paper === 'labels' &&
        field('cartons', t('documents.cartons'), {
          hint: t('documents.cartons-hint'),
          inputmode: 'numeric',
          pattern: '[1-9][0-9]*',
        }),
    ],
    send: ({ paper, ...query }) => download(path`/lots/${lot.lot}/${paper}` + queryString(query)),
  });
}

/** @param {string} serial */
function openUnitReport(serial) {
  openForm({
    title: `${t('documents.unit-report')} · ${serial}`,
    action: t('export.action'),
    fields: editionFields,
    send: (query) => download(`/unit-report${queryString({ serial, ...query })}`),
  });
}

/** @param {Lot} lot */
export const lotDocumentsButton = (lot) =>
  button(t('documents.title'), () => openLotDocuments(lot), { icon: 'download' });

/** @param {string} serial */
export const unitReportButton = (serial) =>
  button(t('documents.unit-report'), () => openUnitReport(serial), { icon: 'download' });
