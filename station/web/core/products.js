// Full products, each in the version that judges a unit or a lot.

import { loadSentences } from '../i18n/sentences.js';
import { language } from '../i18n/strings.js';
import { path } from './api.js';
import { redraw } from './redraw.js';
import { remote } from './remote.js';
import { queryString } from './router.js';

/** @type {Map<string, Product>} */
const held = new Map();

/** The station's sentences name items and zones, whose translations are in the products. */
export async function updateSentences() {
  await loadSentences(language(), [...held.values()]);
  redraw();
}

/** @param {{product: string, product_version: string}} subject */
function fetched({ product, product_version: version }) {
  return remote(path`/products/${product}` + queryString({ version }));
}

/** @param {Parameters<typeof fetched>[0]} subject why its product did not arrive, if it did not */
export const productError = (subject) => fetched(subject).error;

/**
 * A version never changes, so the copy held serves while its counts of use are fetched anew.
 * @param {Parameters<typeof fetched>[0]} subject
 * @returns {Product | undefined} undefined until it has arrived
 */
export function productOf(subject) {
  const { data } = fetched(subject);
  const version = subject.product_version;
  if (data) {
    const isNew = !held.has(version);
    held.set(version, data);
    if (isNew) updateSentences();
  }
  return held.get(version);
}
