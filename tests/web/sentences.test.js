// The translator, and its catalogue held against the C source.

import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { beforeEach, mock, test } from 'node:test';
import { loadSentences, sentence } from '../../station/web/i18n/sentences.js';
import { stringsOf } from './support/c-strings.js';
import { ROOT, readSource, speak } from './support/sentences.js';

/** Where every message needs a template: each folder's C files, but for those that speak to engineers. */
const TRANSLATED = {
  inspection: /^(record_instrument|rejudge)/,
  'inspection/lot': /^lot_terms/,
  'inspection/product': /^(catalog|common_blocks|defect_rule)|_read/,
  'inspection/text': /^(?!typed_text)/,
  'inspection/reliability': null,
  'inspection/samples': null,
  reports: /^(?!trial_notes)/,
  sampling: /^(aql|oc)/,
  station: /^(demo|document_file|export_file|folder_lock|mes_work|report_file|secret|serve_settings|station|verify)\./,
  'station/daemon': /^(print_room|service)\./,
  'station/fixture': /^fixture_(check|file)/,
  'station/http': /^(api_documents|api_events|api_files|api_health|routes|server)\./,
  'station/sequence': null,
  drivers: /^module_config/,
  'drivers/controllers': null,
  'drivers/instruments': /^(ca410|external|iio|program|scaled|scpi_source|source|sysfs)\./,
};

/** Where some messages have a template. Of the database's, the refusals must. */
const PARTLY_TRANSLATED = ['db', 'drivers/sim', 'reports/mes'];

/** In those files, but never on the screen. */
const LOGGING_CALLS = ['g_debug', 'g_message', 'g_critical', 'exchange_add_header'];
const NOT_SHOWN = [
  /^(a supervisor|a concession|yes no|higher lower best none| \(table\)|%s, not reached|typed by the operator)$/,
  /^(event: |\ndata: |Bearer |default-src |text\/html)|HttpOnly|Path=|Secure|Max-Age|filename=/, // HTTP
  /^give one of the conditions/, // only on the command line
  /^(not checked)$/, // a code of the API
  /^ \(limit number checked/, // only in the audit trail
  /^(the body (is nested|is not JSON|must be)|"(before|state|simulated)" is)/, // only another client can earn these
];

const catalogue = JSON.parse(readSource('station/web/locales/sentences.zh-TW.json'));
const strings = JSON.parse(readSource('station/web/locales/zh-TW.json'));
const templates = Object.values(catalogue.kinds).flatMap(Object.entries);
const HOLE = /\{(\d)(?::([@\w-]+))?\}/g;
const CONVERSION = /%[-+0-9.*]*l*[a-zA-Z](\.(?=%))?/g;

function stringsIn(folder, except) {
  const names = readdirSync(new URL(folder, ROOT)).filter(
    (name) => name.endsWith('.c') && !except?.test(name),
  );
  return names.flatMap((name) => stringsOf(readSource(`${folder}/${name}`)));
}

/** What a format and its template have in common. A sentence may be cut at its punctuation. */
function wording(text, holes) {
  const bare = text.replace(holes, '').replaceAll('""', '').replace(/\s+/g, ' ');
  return bare.replace(/^[ .,:;]+|[ .,:;]+$| (?=[,:])/g, '');
}

const hasWords = (text) => /[a-z]{2}/.test(text.replace(/\bmm\b/g, ''));

/** The reports' translator is held to the same cases. A null stays in English. */
const SHARED = JSON.parse(readSource('tests/reports/sentences.json'));
const PRODUCT = { items: SHARED.items };

test('English is shown while the catalogue is out of reach, and it is asked for again', async () => {
  const refused = mock.method(globalThis, 'fetch', async () => new Response('', { status: 503 }));
  const fresh = await import('../../station/web/i18n/sentences.js?unloaded');
  await fresh.loadSentences('zh-TW', []);
  assert.equal(fresh.sentence('sign in first'), 'sign in first');
  refused.mock.mockImplementation(async (path) => new Response(readSource(`station/web${path}`)));
  await fresh.loadSentences('zh-TW', []);
  refused.mock.restore();
  assert.equal(fresh.sentence('sign in first'), '請先登入');
});

beforeEach(() => speak('zh-TW', [PRODUCT]));

test('every message in the C source has a template', () => {
  const refusals = stringsIn('db', /^store_copy/).filter(({ calls }) => calls.includes('input_refuse'));
  const messages = [
    ...Object.entries(TRANSLATED).flatMap((entry) => stringsIn(...entry)),
    ...refusals,
  ]
    .filter(
      ({ text, calls }) =>
        text.includes(' ') && !calls.some((call) => LOGGING_CALLS.includes(call)),
    )
    .map(({ text }) => text)
    .filter(
      (text) =>
        hasWords(wording(text, CONVERSION)) && !NOT_SHOWN.some((pattern) => pattern.test(text)),
    );
  const known = new Set(templates.map(([english]) => wording(english, HOLE)));
  const hasWord = (text) => `spot.${text}` in strings;
  assert.ok(messages.length > 400);
  assert.deepEqual(
    messages.filter((text) => !known.has(wording(text, CONVERSION)) && !hasWord(text)),
    [],
  );
});

test('no template is left over', () => {
  const literals = [...Object.keys(TRANSLATED), ...PARTLY_TRANSLATED]
    .flatMap((folder) => stringsIn(folder))
    .map(({ text }) => text);
  const written = new Set(
    [...literals, ...stringsOf(readSource('inspection/outline.h')).map(({ text }) => text)].map(
      (text) => wording(text, CONVERSION),
    ),
  );
  const table = readSource('data/tables/powertip.yaml');
  const isWritten = (text) =>
    written.has(text) ||
    written.has(`simulated ${text}`) ||
    table.includes(`symbols: {length: ${text}}`);
  assert.deepEqual(
    templates
      .map(([english]) => wording(english, HOLE))
      .filter((text) => hasWords(text) && !isWritten(text)),
    [],
  );
});

test('each translation is Chinese, with the holes and the figures of its English', () => {
  const holes = (text) => [...text.matchAll(HOLE)].map(([, number]) => number).sort();
  const figures = (text) => (text.replace(HOLE, ' ').match(/\d+/g) ?? []).sort();
  for (const [english, chinese] of templates) {
    assert.deepEqual(holes(chinese), [...new Set(holes(english))], english);
    assert.deepEqual(figures(chinese), figures(english), english);
    if (/[a-z]{3}/.test(chinese)) assert.match(chinese, /\p{Script=Han}/u, english);
  }
});

test('every type of hole is defined, and every definition is used', () => {
  const types = new Set(
    templates.flatMap(([english]) => [...english.matchAll(HOLE)].map(([, , type]) => type)),
  );
  const families = Object.keys(strings).map((key) => `@${key.split('.')[0]}`);
  const defined = [...Object.keys(catalogue.patterns), ...Object.keys(catalogue.kinds)];
  assert.deepEqual(
    [...types].filter((type) => ![...defined, ...families, '@item'].includes(type)),
    [],
  );
  assert.deepEqual(
    defined.filter((type) => !types.has(type)),
    [],
  );
});

test('no template is hidden behind another', () => {
  const copied = {
    amount: '2.5 V',
    extent: '2.5 mm',
    unit: '°C',
    hex: '0F',
    time: '2026-03-01T08:00:00Z',
    quoted: '"Q"',
    number: '7',
  };
  const both = (text) => [text, text];
  function example(type) {
    if (type in catalogue.patterns) return both(copied[type] ?? 'Q1');
    if (type === '@item') return ['1 Dot (1)', '1 點類(一)'];
    if (type in catalogue.kinds)
      return fill(
        Object.entries(catalogue.kinds[type]).findLast(
          ([english]) => !english.includes(`:${type}}`),
        ),
      );
    const key = Object.keys(strings).find((name) => name.startsWith(`${type.slice(1)}.`));
    return [key.slice(type.length), strings[key]];
  }
  function fill([english, chinese]) {
    const values = Object.fromEntries(
      [...english.matchAll(HOLE)].map(([, number, type]) => [number, example(type)]),
    );
    return [english, chinese].map((template, side) =>
      template.replace(HOLE, (_, number) => values[number][side]),
    );
  }
  const examples = Object.entries(catalogue.kinds).flatMap(([kind, entries]) =>
    Object.entries(entries).map((entry) => [kind, ...fill(entry)]),
  );
  const asShown = ([kind, english]) =>
    sentence(
      english,
      ['refusal', 'trouble', 'step-note', 'lot-note', 'finding-refusal'].includes(kind)
        ? 'sentence'
        : kind,
    );
  assert.deepEqual(
    examples.filter((each) => asShown(each) !== each[2]),
    [],
  );
});

test('rulings, lists and nested sentences read as Chinese', () => {
  for (const [english, chinese] of Object.entries(SHARED.sentences))
    assert.equal(sentence(english), chinese ?? english);
});

test('what is not known stays whole', () => {
  for (const text of [
    '',
    'constructor',
    'row 3 is missing; the moon is too',
    'row three is missing',
    'item 2 Unloaded: waived',
    'sign in first!',
  ]) {
    assert.equal(sentence(text), text);
  }
  assert.equal(
    sentence('S1 was not started: the moon is missing; look up'),
    'S1 未開始測試：the moon is missing; look up',
  );
});

test("a person's text is untouched, even when it looks like a template", () => {
  const typed = [
    'no limit',
    'sign in first',
    'row 3 is missing',
    '{1} {2:text} $& $1',
    '<b>x</b>',
    'a, b: c; d (e)',
    '0.30',
    '序號 甲',
    'A is of B, not of C',
    'there is no lot 5',
    'x must be run again: its last run is error',
  ];
  const sentences = [
    (text) => [`there is no lot ${text}`, `查無批號 ${text}`],
    (text) => [`lot ${text} is closed`, `批號 ${text} 已結批`],
    (text) => [`${text} is being tested in slot 1`, `${text} 正在工位 1 測試`],
    (text) => [
      `item 1 Dot (1), zone A: φ 0.4 mm (${text}): none allowed in φ > 0.3`,
      `項目 1 點類(一)，A 區：φ 0.4 mm（${text}），在 φ > 0.3 範圍內不允許出現`,
    ],
  ];
  const inDoubt = [];
  for (const [english, chinese] of sentences.flatMap((compose) => typed.map(compose))) {
    if (sentence(english) === english) inDoubt.push(english);
    else assert.equal(sentence(english), chinese);
  }
  assert.deepEqual(inDoubt, [
    'lot A is of B, not of C is closed',
    'a, b: c; d (e) is being tested in slot 1',
    'there is no lot 5 is being tested in slot 1',
    'x must be run again: its last run is error is being tested in slot 1',
  ]);
  assert.equal(sentence('keys: sticky', 'messages'), 'keys: sticky');
  assert.equal(sentence('aborted', 'failure'), 'aborted');
});

test('a long list is translated, and text made to be slow comes back', () => {
  const rows = Array.from({ length: 128 }, (_, row) => row);
  assert.equal(
    sentence(rows.map((row) => `row ${row} is missing`).join('; ')),
    rows.map((row) => `缺第 ${row} 條橫線`).join('；'),
  );
  for (const piece of [
    '; ',
    ': ',
    '. ',
    ' ',
    'aborted; ',
    'bus: ',
    '1°, ',
    'a was not started: ',
    '" ',
    ' (',
  ]) {
    for (const opening of ['', 'item 1 Dot (1), ', 'lot ']) {
      assert.ok(sentence(`${opening}${piece.repeat(3900 / piece.length)}?`).endsWith('?'), piece);
    }
  }
  const huge = `${'aborted; '.repeat(1e5)}aborted`;
  assert.equal(sentence(huge), huge);
});

test('a change of language or of products takes effect', async () => {
  const ruling = 'item 9 Lack of characters: waived';
  assert.equal(sentence(ruling), '項目 9 缺字：予以豁免');
  await loadSentences('zh-TW', []);
  assert.equal(sentence(ruling), ruling);
  await loadSentences('en', [PRODUCT]);
  assert.equal(sentence(ruling), ruling);
});
