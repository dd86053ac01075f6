// Addresses look like #/lots/L-17?tab=units.

/** @returns {Route} */
export function currentRoute() {
  const [path, query] = location.hash.slice(2).split('?');
  const [page, name = ''] = path.split('/');
  return { page, name: decode(name), query: new URLSearchParams(query) };
}

/** @param {string} text */
function decode(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/**
 * Empty values are left out.
 * @param {Record<string, string | number | null | undefined>} values
 */
export function queryString(values) {
  const given = Object.entries(values).filter(([, value]) => value != null && value !== '');
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return query && `?${query}`;
}

/**
 * @param {string} page
 * @param {string} [name]
 * @param {Parameters<typeof queryString>[0]} [query]
 */
export function address(page, name = '', query = {}) {
  return `#/${page}${name && `/${encodeURIComponent(name)}`}${queryString(query)}`;
}

/** @param {Parameters<typeof address>} place */
export function go(...place) {
  location.hash = address(...place);
}
