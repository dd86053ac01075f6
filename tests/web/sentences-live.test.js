// What the real binary says must come out as Chinese, with every number.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, beforeEach, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { sentence } from '../../station/web/i18n/sentences.js';
import { readSource, speak } from './support/sentences.js';
import { ENGINEER, Station } from './support/station.js';

const [COB, KEYED, GRAPHIC, COG, CCFL] = [
  'GFC2002B-YPOEJT',
  'GFC2002P-FPFF-JP',
  'GFE128128A-BNFE',
  'GFG192065A-BNFE',
  'PG24064-ETA',
];
const TABLES = { [COB]: 'gifar-cob', [COG]: 'gifar-cog', [CCFL]: 'powertip' };
const SENTENCE_KEYS = [
  'reason',
  'reasons',
  'note',
  'error',
  'missing',
  'holds',
  'warnings',
  'severity_reason',
  'progress',
  'permits',
  'trouble',
];
const NOT_PROSE = /\b(mm|ms|nm|cd|lux|lcdqc|gifar-co[bg]|powertip)\b/g;
const signature = { secret: ENGINEER.secret, reason: '測試' };

let station;
const products = {};

before(async () => {
  station = await Station.start({
    settings: 'slots:\n  - {name: A, fixture: sim}\n  - {name: B, fixture: bench}\n',
  });
  for (const name of [COB, KEYED, GRAPHIC, COG, CCFL])
    products[name] = await station.api('GET', `/products/${name}`);
  await speak('zh-TW', Object.values(products));
});

after(() => station.stop());

// Commands block the event loop, so fetch has yet to hear that its idle connection was closed.
beforeEach(() => setTimeout(20));

function lcdqc(...words) {
  const { stdout, stderr } = spawnSync(
    process.env.LCDQC,
    [...words, '--json', '--data', station.data],
    { encoding: 'utf8', maxBuffer: 1 << 28 },
  );
  assert.ok(stdout, stderr);
  return JSON.parse(stdout);
}

function sheet(text) {
  const path = join(station.data, 'findings.csv');
  writeFileSync(path, text);
  return path;
}

/** The body of a request that must be refused. */
async function refusal(method, route, body) {
  const headers = { Authorization: `Bearer ${station.token}`, 'Content-Type': 'application/json' };
  const response = await fetch(`${station.url}/api/v1${route}`, {
    method,
    headers,
    body: body && JSON.stringify(body),
  });
  assert.ok(!response.ok, `${method} ${route} ${JSON.stringify(body)}`);
  return response.json();
}

function* sentencesIn(value, key) {
  if (typeof value === 'string' && SENTENCE_KEYS.includes(key)) yield value;
  if (typeof value !== 'object' || value === null) return;
  for (const [inner, child] of Object.entries(value))
    yield* sentencesIn(child, Array.isArray(value) ? key : inner);
}

/** "Dot (1)" is 點類(一), so an item's name is no part of the comparison. */
function numbersIn(text) {
  const rest = text.replace(/Dot(, line)? \(\d\)/, '');
  return (rest.match(/-?\d+(\.\d+)?/g) ?? []).sort();
}

/** @returns the English sentences, of which there must be at least `least` */
function assertTranslated(answers, least) {
  const said = [...new Set(sentencesIn(answers))].filter((text) => /[a-z]/.test(text));
  const untranslated = said.filter((text) =>
    /\b[a-z]{2,}\b/.test(sentence(text).replace(NOT_PROSE, '')),
  );
  assert.deepEqual(
    untranslated.slice(0, 20).map((text) => sentence(text)),
    [],
  );
  for (const text of said) assert.deepEqual(numbersIn(sentence(text)), numbersIn(text), text);
  assert.ok(said.length >= least, `only ${said.length} sentences`);
  return said;
}

/** One unit for each element, which lists its findings. */
function* unitsFor({ items }, sizes) {
  for (const { item, zones, rule, waivers } of items) {
    const usual = { item, zone: zones[0], shape: 'dot', in_view: 'no', side_mm: 50, ledge_mm: 2 };
    const sized = (length_mm, width_mm) => ({
      ...usual,
      length_mm,
      width_mm,
      height_mm: length_mm,
      angle_deg: length_mm,
    });
    for (const waiver of waivers)
      yield [{ ...sized(0.3, 0.2), waiver: waiver === 'sample' ? 'sample:LS-7' : waiver }];
    if (rule === 'outline') yield [{ item }];
    if (rule === 'eye' || rule === 'lot')
      yield* [[{ item }], [{ ...sized(2, 1), count: 2, gap_mm: 3 }], [{ item, length_mm: 2 }]];
    if (!['dot', 'sized', 'shape'].includes(rule)) continue;
    for (const size of sizes) {
      yield* [[sized(size, size)], [{ ...sized(size, size), in_view: 'yes' }]];
      yield* [undefined, 1, 9].map((gap_mm) => [{ ...sized(size, size), count: 2, gap_mm }]);
      yield [sized(size, size), { ...sized(size, size), zone: zones.at(-1), count: 4 }];
      if (rule !== 'dot')
        yield* sizes
          .filter((width) => width < size)
          .map((width) => [{ ...sized(size, width), shape: 'line' }]);
    }
  }
}

/** The reports have a translator of their own, in C. */
function assertReportAgrees(product, findings, size) {
  const page = join(station.data, 'report.html');
  lcdqc('lot', 'open', product, '--product', product, '--size', size, '--simulated');
  lcdqc('lot', 'import', product, findings);
  lcdqc('report', product, '--language', 'zh-TW', '-o', page);
  const html = readFileSync(page, 'utf8').replaceAll('&gt;', '>').replaceAll('&lt;', '<');
  const { records } = lcdqc('report', product, '--format', 'json', '-o', '-');
  const reasons = new Set(records.flatMap((record) => record.reasons));
  assert.ok(reasons.size >= 200);
  assert.deepEqual(
    [...reasons].filter((reason) => !html.includes(sentence(reason))),
    [],
  );
}

test('rulings on every item and band of every table', () => {
  const columns = [
    'item',
    'zone',
    'shape',
    'in_view',
    'length_mm',
    'width_mm',
    'height_mm',
    'angle_deg',
    'side_mm',
    'ledge_mm',
    'count',
    'gap_mm',
    'waiver',
  ];
  for (const [name, table] of Object.entries(TABLES)) {
    const bounds = [...readSource(`data/tables/${table}.yaml`).matchAll(/_up_to: ([\d.]+)/g)].map(
      ([, bound]) => Number(bound),
    );
    const units = [...unitsFor(products[name], [...new Set(bounds), 1.5, 60])];
    const rows = units.flatMap((findings, i) =>
      findings.map((finding) => [`U${i}`, ...columns.map((column) => finding[column])]),
    );
    const file = sheet(
      [['serial', ...columns], ...rows].map((cells) => cells.join('\t')).join('\n'),
    );
    const said = assertTranslated(lcdqc('judge', file, '--product', name), 200);
    assertReportAgrees(name, file, units.length);
    assert.deepEqual(
      products[name].items.filter(
        ({ item }) => !said.some((text) => text.startsWith(`item ${item} `)),
      ),
      [],
    );
    assert.deepEqual(
      bounds.filter((bound) => !said.some((text) => `${text} `.includes(`≤ ${bound} `))),
      [],
    );
  }
  const example = lcdqc('judge', sheet(readSource('docs/example-findings.csv')), '--product', COB);
  assertTranslated(
    example.units.map(({ rulings }) => rulings),
    3,
  );
});

test("runs with each of the simulator's faults, and without its instruments", () => {
  const faults = {
    [COB]:
      'dead short idd:40 stuck-data:3 ram:5 open-row:2 open-column:4 missing-character:3 vop:3.2 contrast:1 rise:900 fall:900 backlight-open backlight-short vf:4.9 leakage:900 meter-timeout meter-overload supply-stuck',
    [KEYED]: 'key:S1 key-stuck:S2 indicator:D1',
    [GRAPHIC]: 'dead address-line:9 stuck-data:2:high',
    [COG]: 'dead cd-stuck',
    [CCFL]: 'lamp-power:3 lid-open backlight-open backlight-short',
  };
  const ofBareBacklight = 'luminance:10 colour uniformity:30';
  const run = (product, ...options) =>
    lcdqc('run', '--unattended', '--product', product, '--serial', 'S1', ...options);
  const records = [
    ...Object.entries(faults).flatMap(([product, list]) =>
      list.split(' ').map((fault) => run(product, '--fault', fault)),
    ),
    ...ofBareBacklight
      .split(' ')
      .map((fault) => run(COB, '--sequence', 'backlight', '--fault', fault)),
    ...['photometer', 'ammeter', 'voltmeter', 'thermometer'].map((role) =>
      run(COB, '--without', role),
    ),
  ];
  assertTranslated(records, 60);

  const help = spawnSync(process.env.LCDQC, ['run', '--help'], { encoding: 'utf8' }).stdout;
  const tried = [...Object.values(faults), ofBareBacklight]
    .join(' ')
    .split(' ')
    .map((fault) => fault.split(':')[0]);
  const offered = help.split('Faults:')[1].match(/(?<=^ {2})[a-z-]+/gm);
  assert.deepEqual(
    offered.filter((fault) => !tried.includes(fault)),
    [],
  );
});

/** Opens a lot, and inspects its sample. Its first `bad` units have a major defect. */
async function inspect(lot, { bad = 0, customer, size = 50, ...more } = {}) {
  const opened = await station.api('POST', '/lots', { lot, product: COB, size, customer, ...more });
  const n = Math.max(...Object.values(opened.classes).map((plan) => plan.n));
  const rows = Array.from({ length: n }, (_, i) => `${lot}-${i},${i < bad ? 10 : ''}`);
  return [opened, lcdqc('lot', 'import', lot, sheet(['serial,item', ...rows].join('\n')))];
}

test('lots in each state, and what they refuse', async () => {
  const refused = (action, body = {}, lot = 'L1') =>
    refusal('POST', `/lots/${lot}/${action}`, body);
  const answers = [
    await station.api('POST', '/lots', {
      lot: 'L1',
      product: COB,
      size: 500,
      type: 'double',
      room: { temperature_c: '35' },
    }),
  ];
  answers.push(
    await refused('close'),
    await refused('resume'),
    await refused('room', { humidity_percent: '120' }),
    await refused('room'),
  );
  answers.push(
    await refused('disposition', { disposition: 'release', signature }),
    await refused('void', { record: 999, signature }),
  );
  answers.push(
    lcdqc('lot', 'import', 'L1', sheet('serial,item,length_mm,width_mm,count\nA1,1,0.2,0.2,2\n')),
  );
  for (const action of ['pause', 'resume'])
    answers.push(await station.api('POST', `/lots/L1/${action}`, {}), await refused(action));
  answers.push(await station.api('POST', '/lots/L1/room', { humidity_percent: '99' }));

  answers.push(
    await inspect('L2', { bad: 3 }),
    await station.api('GET', `/switching?product=${COB}`),
    await station.api('POST', '/lots/L2/close', {}),
  );
  for (const disposition of ['release', 'use-as-is'])
    answers.push(await refused('disposition', { disposition, signature }, 'L2'));
  answers.push(
    await refused('pause', {}, 'L2'),
    await station.api('POST', '/lots/L2/disposition', { disposition: 'scrap', signature }),
  );
  answers.push(await refused('disposition', { disposition: 'hold', signature }, 'L2'));
  for (const wrong of [
    { lot: 'L1' },
    { size: 1 },
    { resubmits: 'L1' },
    { resubmits: 'L2' },
    { resubmits: 'L9' },
    { lot: 'L'.repeat(70) },
    { product: 'X' },
  ]) {
    answers.push(await refusal('POST', '/lots', { lot: 'L3', product: COB, size: 50, ...wrong }));
  }
  assertTranslated(answers, 30);
});

test('switching, through each of its states', async () => {
  const answers = [];
  const states = new Set();
  async function decide(customer, history, size) {
    for (const [i, bad] of history.entries()) {
      answers.push(
        await inspect(`${customer}${i}`, { customer, bad, size }),
        await station.api('POST', `/lots/${customer}${i}/close`, {}),
      );
      const switching = await station.api('GET', `/switching?product=${COB}&customer=${customer}`);
      answers.push(switching);
      states.add(switching.classes.major.state);
    }
  }
  const action = (customer, name, more) => ({
    product: COB,
    customer,
    action: name,
    signature,
    ...more,
  });

  await decide('T', [3, 3, 0, 3, 3, 3, 3, 3]);
  answers.push(
    await refusal('POST', '/lots', { lot: 'T9', product: COB, size: 50, customer: 'T' }),
  );
  answers.push(
    await refusal('POST', '/switching', action('T', 'approve-reduced')),
    await refusal('POST', '/switching', action('T', 'return-to-normal')),
  );
  answers.push(await station.api('POST', '/switching', action('T', 'corrective-action')));

  await decide('R', Array(10).fill(0), 1000);
  answers.push(await inspect('R10', { customer: 'R' }));
  const reduced = await station.api(
    'POST',
    '/switching',
    action('R', 'approve-reduced', { limit_number_checked: true }),
  );
  answers.push(
    reduced,
    await inspect('R11', { customer: 'R' }),
    await station.api('POST', '/switching', action('R', 'return-to-normal')),
  );
  states.add(reduced.classes.major.state);
  assert.deepEqual([...states].sort(), ['discontinued', 'normal', 'reduced', 'tightened']);
  assertTranslated(answers, 40);
});

test('refusals of scans, findings, work orders, people and sign-in', async () => {
  const answers = [
    await refusal('POST', '/slots/B/start', { serial: 'S9' }),
    await refusal('GET', '/slots/Z'),
  ];
  await station.api('POST', '/work-orders', { work_order: 'W1', product: COB });
  answers.push(
    await refusal('POST', '/work-orders', { work_order: 'W1', product: COB }),
    await refusal('GET', '/work-orders/W2'),
  );
  answers.push(await refusal('POST', '/work-orders/W1/permits', { serial: 'S9', signature }));
  for (const slot of ['A', 'B'])
    answers.push(await refusal('PUT', `/slots/${slot}/job`, { work_order: 'W1' }));
  for (const slot of ['A', 'B']) await station.api('PUT', `/slots/${slot}/job`, { product: COG });
  answers.push(
    await refusal('POST', '/slots/B/start', {}),
    await refusal('POST', '/slots/B/start', { serial: 'S\u0007' }),
  );
  const { id: prompt } = await station.startUnit('B', 'S9');
  for (const slot of ['A', 'B'])
    answers.push(await refusal('POST', `/slots/${slot}/start`, { serial: 'S9' }));

  const dot = { item: '1', length_mm: 0.2, width_mm: 0.2 };
  const wrongs = [
    { item: '99' },
    { zone: 'C' },
    { width_mm: '' },
    { width_mm: '0' },
    { width_mm: '1..2' },
    { width_mm: 2000 },
    { count: 0 },
    { waiver: 'nd-filter' },
    { item: '6' },
    { item: '19' },
    { x_mm: 900, y_mm: 1 },
  ];
  const findings = wrongs.map((wrong) => ({ ...dot, ...wrong }));
  answers.push(
    await station.api('POST', '/slots/B/preview', { prompt, findings }),
    await refusal('PUT', '/slots/B/findings', { prompt, findings }),
  );

  for (const wrong of [{ secret: '1' }, { name: '' }, { role: 'X' }])
    answers.push(
      await refusal('POST', '/people', { name: 'P', role: 'operator', secret: '1234', ...wrong }),
    );
  answers.push(
    await refusal('PATCH', `/people/${ENGINEER.name}`, { active: false }),
    await refusal('PATCH', '/people/Q', { active: false }),
  );
  answers.push(await refusal('POST', '/session', { who: 'Q', secret: '0000' }));
  await station.clear();
  assertTranslated([answers, await station.api('GET', '/history?serial=S9')], 28);
});
