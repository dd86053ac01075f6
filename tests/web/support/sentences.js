// The screen's translator, outside a browser.

import { readFileSync } from 'node:fs';
import { mock } from 'node:test';
import { loadSentences } from '../../../station/web/i18n/sentences.js';

export const ROOT = new URL('../../../', import.meta.url);

export const readSource = (path) => readFileSync(new URL(path, ROOT), 'utf8');

/** Serves it the locale files from the source tree. */
export async function speak(language, products) {
  const served = mock.method(
    globalThis,
    'fetch',
    async (path) => new Response(readSource(`station/web${path}`)),
  );
  await loadSentences(language, products);
  served.mock.restore();
}
