import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { test } from 'node:test';
import { WEB, strings } from './support/screen.js';

const ROOT = new URL('../../', WEB);
const [en, zh] = [strings('en'), strings('zh-TW')];

function readAll(folder, ending) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(ending));
  return names.map((name) => readFileSync(new URL(name, folder), 'utf8')).join('\n');
}

const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const source = readAll(WEB, '.js');
const named = captures(source, /\bt\('([^']+)'/g);
const families = [
  ...captures(source, /\bterm\('([^']+)'/g),
  ...captures(source, /\bt\(`([^$]+)\.\$/g),
];
const inFamily = (key, family) =>
  key.startsWith(`${family}.`) && !key.slice(family.length + 1).includes('.');

test('both languages have the same strings, with the same values in them', () => {
  assert.deepEqual(Object.keys(zh), Object.keys(en));
  for (const key of Object.keys(en)) {
    assert.ok(en[key] && zh[key], key);
    assert.deepEqual(
      captures(zh[key], /\{(\w+)\}/g).sort(),
      captures(en[key], /\{(\w+)\}/g).sort(),
      key,
    );
  }
});

test('nothing in the Chinese file is left in English', () => {
  const hasWords = (text) => /[a-z]{3}/.test(text.replace(/\{\w+\}/g, ''));
  assert.deepEqual(
    Object.keys(zh).filter((key) => hasWords(zh[key]) && !/\p{Script=Han}/u.test(zh[key])),
    [],
  );
});

test('every string that the code names is there, and every string is used', () => {
  assert.deepEqual(
    named.filter((key) => !(key in en)),
    [],
  );
  assert.deepEqual(
    families.filter((family) => !Object.keys(en).some((key) => inFamily(key, family))),
    [],
  );
  assert.deepEqual(
    Object.keys(en).filter(
      (key) => !named.includes(key) && !families.some((family) => inFamily(key, family)),
    ),
    [],
  );
});

test("every one of the station's codes has a word", () => {
  const api = readFileSync(new URL('station/http/openapi.yaml', ROOT), 'utf8');
  const sequence = readAll(new URL('station/sequence/', ROOT), '.c');
  const listed = (start) =>
    captures(api, new RegExp(`enum: \\[(${start}[^\\]]*)\\]`, 'g'))[0]
      .split(', ')
      .filter((code) => code !== 'null');
  const codes = {
    verdict: listed('pass, fail'),
    advice: listed('pass, fail'),
    outcome: listed('pending'),
    class: listed('critical'),
    decision: listed('open, accept'),
    disposition: listed('release'),
    event: listed('release'),
    role: listed('operator'),
    ruling: listed('allowed'),
    state: listed('idle'),
    sight: listed('appearance, bench'),
    look: listed('appearance, bench').filter((sight) => sight !== 'characters'),
    waiver: listed('nd-filter'),
    plan: listed('single'),
    'switching.action': listed('approve-reduced'),
    step: captures(
      readFileSync(new URL('inspection/product/product.c', ROOT), 'utf8'),
      /\[STEP_\w+\] = "([^"]+)"/g,
    ),
    measurement: captures(sequence, /"(\w+)", "[^"]*", \d,/g),
    spot: captures(sequence, /\{"([a-z ]+)", 0\.\d, 0\.\d\}/g),
  };
  for (const [family, names] of Object.entries(codes)) {
    assert.ok(names.length > 1, family);
    assert.deepEqual(
      names.filter((name) => !(`${family}.${name}` in en)),
      [],
      family,
    );
  }
});
