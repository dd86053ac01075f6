// Sentences that the station composes arrive in English, and are all shown through sentence().

/**
 * Called when the language or the loaded products change.
 * @param {string} language
 * @param {Product[]} products
 * @returns {Promise<void>}
 */
export async function loadSentences(language, products) {
  void language;
  void products;
}

/**
 * @param {string} text composed by the station, never typed by a user
 * @returns {string}
 */
export function sentence(text) {
  return text;
}
