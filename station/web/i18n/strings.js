// The screen's own words, from locales/*.json.

/** Each in its own words, so that it can be found from the other. */
export const LANGUAGES = { en: 'English', 'zh-TW': '繁體中文' };

/** @type {Record<string, Record<string, string>>} */
const catalogues = {};
let current = 'en';

export const language = () => current;

/** @param {string} code */
export function setLanguage(code) {
  current = code in LANGUAGES ? code : 'en';
  document.documentElement.lang = current;
  localStorage.setItem('language', current);
}

/** Loads them all, since the station may be out of reach by the time another is needed. */
export async function loadStrings() {
  await Promise.all(
    Object.keys(LANGUAGES).map(async (code) => {
      const response = await fetch(`/locales/${code}.json`);
      if (!response.ok) throw new Error(`${response.url}: ${response.status}`);
      catalogues[code] = await response.json();
    }),
  );
  setLanguage(
    localStorage.getItem('language') ?? (navigator.language.startsWith('zh') ? 'zh-TW' : 'en'),
  );
}

/**
 * @param {string} key
 * @param {Record<string, string | number | undefined>} [values] for each `{name}` in the string
 */
export function t(key, values = {}) {
  const text = catalogues[current][key] ?? key;
  return text.replace(/\{(\w+)\}/g, (_, name) => String(values[name] ?? ''));
}

/**
 * The word for one of the station's codes. A code that has none is shown as it is.
 * @param {string} family
 * @param {string} code
 */
export function term(family, code) {
  return catalogues[current][`${family}.${code}`] ?? code;
}

/** @param {?Wording} wording from a product file */
export function worded(wording) {
  return (current === 'zh-TW' && wording?.zh_tw) || wording?.en || '';
}
