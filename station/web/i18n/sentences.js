// Sentences that the station composes arrive in English, and are all shown through sentence().

import { Grammar } from './grammar.js';

const TRANSLATED = 'zh-TW';
const MOST_REMEMBERED = 2000;

/** @type {?Promise<[import('./grammar.js').Catalogue, Record<string, string>]>} */
let files = null;
/** @type {?Grammar} */
let grammar = null;
/** @type {Map<string, string>} */
const remembered = new Map();

/** @param {string} name */
async function fetchLocale(name) {
  const response = await fetch(`/locales/${name}.json`);
  if (!response.ok) throw new Error(`${response.url}: ${response.status}`);
  return response.json();
}

/** Each table numbers its own items, so an item is known by code and name together. @param {Product} product */
function itemWords({ items }) {
  return items.map(
    ({ item, name }) =>
      /** @type {const} */ ([`item.${item} ${name.en}`, `${item} ${name.zh_tw || name.en}`]),
  );
}

/**
 * Called when the language or the loaded products change. The catalogue is fetched whatever the
 * language, since the station may be out of reach by the time it is needed.
 * @param {string} language
 * @param {Product[]} products
 * @returns {Promise<void>}
 */
export async function loadSentences(language, products) {
  files ??= Promise.all([fetchLocale(`sentences.${TRANSLATED}`), fetchLocale(TRANSLATED)]);
  const loaded = await files.catch(() => (files = null)); // English serves until the next call
  remembered.clear();
  grammar = null;
  if (!loaded || language !== TRANSLATED) return;
  const [catalogue, strings] = loaded;
  grammar = new Grammar(
    catalogue,
    new Map([...Object.entries(strings), ...products.flatMap(itemWords)]),
  );
}

/**
 * @param {string} text composed by the station
 * @param {string} [kind] of the catalogue: a narrower one, where the text may be a person's instead
 * @returns {string} the text itself, if it cannot be translated
 */
export function sentence(text, kind = 'sentence') {
  if (!grammar || !text) return text;
  const key = `${kind} ${text}`;
  const translation = remembered.get(key) ?? grammar.translate(text, kind) ?? text;
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(key, translation);
  return translation;
}
