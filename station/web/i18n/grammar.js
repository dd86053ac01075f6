// Reads an English sentence by a catalogue's templates, and writes it again in the catalogue's
// language. docs/translations.md defines the format.

/**
 * @typedef {object} Catalogue
 * @property {Record<string, string>} patterns for holes that are copied as they are
 * @property {Record<string, Record<string, string>>} kinds each from English templates to translated ones
 *
 * @typedef {object} Template
 * @property {string[]} literals around the holes, so one more than there are holes
 * @property {{number: string, type: string}[]} holes
 * @property {string} translation
 * @property {boolean} holdsName
 */

const HOLE = /\{(\d):([@\w-]+)\}/g;
const NAME_TYPES = ['name', 'serial'];

// Text beyond either bound stays in English. The first also bounds the depth of recursion.
const MOST_CHARACTERS = 4000;
const MOST_STEPS = 20000;

/** @param {[string, string]} entry @returns {Template} */
function parseTemplate([english, translation]) {
  const holes = [...english.matchAll(HOLE)].map(([, number, type]) => ({ number, type }));
  const literals = english.split(HOLE).filter((_, i) => i % 3 === 0);
  return {
    literals,
    holes,
    translation,
    holdsName: holes.some(({ type }) => NAME_TYPES.includes(type)),
  };
}

/** @param {Template} template */
const fixedLength = ({ literals }) => literals.join('').length;

export class Grammar {
  /**
   * @param {Catalogue} catalogue
   * @param {Map<string, string>} words by `family.english`, for holes of type `@family`
   */
  constructor({ patterns, kinds }, words) {
    this.words = words;
    this.patterns = new Map(
      Object.entries(patterns).map(([type, source]) => [type, new RegExp(`^(?:${source})$`, 'su')]),
    );
    this.kinds = new Map(
      Object.entries(kinds).map(([kind, entries]) => {
        const templates = Object.entries(entries).map(parseTemplate);
        return [kind, templates.sort((a, b) => fixedLength(b) - fixedLength(a))];
      }),
    );
  }

  /**
   * @param {string} text
   * @param {string} kind
   * @returns {?string} null unless all of the text reads as that kind
   */
  translate(text, kind) {
    if (text.length > MOST_CHARACTERS) return null;
    const reader = new Reader(this, text);
    const translation = reader.read(kind, 0, text.length);
    // A search that was cut short may have missed the right reading.
    return reader.steps > MOST_STEPS ? null : translation;
  }
}

/** The search through one text. A part of it is given by its start and its end. */
class Reader {
  steps = 0;
  /** @type {Map<string, ?string>} */
  known = new Map();

  /** @param {Grammar} grammar @param {string} text */
  constructor(grammar, text) {
    this.grammar = grammar;
    this.text = text;
  }

  /** @param {string} type @param {number} start @param {number} end @returns {?string} */
  read(type, start, end) {
    this.steps++;
    const templates = this.grammar.kinds.get(type);
    if (!templates) {
      const part = this.text.slice(start, end);
      if (type.startsWith('@')) return this.grammar.words.get(`${type.slice(1)}.${part}`) ?? null;
      return this.grammar.patterns.get(type)?.test(part) ? part : null;
    }
    const key = `${type} ${start} ${end}`;
    if (!this.known.has(key)) this.known.set(key, this.choose(templates, start, end));
    return this.known.get(key) ?? null;
  }

  /**
   * The first reading wins. But a name may itself look like part of a template, so where names can
   * be read in two ways, neither is trusted.
   * @param {Template[]} templates @param {number} start @param {number} end
   */
  choose(templates, start, end) {
    let chosen = null;
    for (const template of templates) {
      const [opening] = template.literals;
      if (chosen != null && !template.holdsName) continue;
      if (
        !this.text.startsWith(opening, start) ||
        !this.text.endsWith(template.literals.at(-1) ?? '', end)
      )
        continue;
      for (const values of this.fill(template, 0, start + opening.length, end)) {
        if (chosen != null) return null;
        chosen = template.translation.replace(/\{(\d)\}/g, (_, number) => values[number]);
        if (!template.holdsName) return chosen;
      }
    }
    return chosen;
  }

  /**
   * Every way to fill the holes from `index` on, shortest first.
   * @param {Template} template @param {number} index @param {number} start @param {number} end
   * @returns {Generator<Record<string, string>>}
   */
  *fill(template, index, start, end) {
    if (index === template.holes.length) {
      if (start === end) yield {};
      return;
    }
    const { number, type } = template.holes[index];
    const after = template.literals[index + 1];
    const latest = end - after.length;
    const earliest = index === template.holes.length - 1 ? Math.max(latest, start + 1) : start + 1;
    for (
      let at = this.text.indexOf(after, earliest);
      at > start && at <= latest;
      at = this.text.indexOf(after, at + 1)
    ) {
      const value = this.steps > MOST_STEPS ? null : this.read(type, start, at);
      if (value != null)
        for (const rest of this.fill(template, index + 1, at + after.length, end))
          yield { ...rest, [number]: value };
      if (at === latest || this.steps > MOST_STEPS) return;
    }
  }
}
