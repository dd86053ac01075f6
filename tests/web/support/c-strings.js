// The string literals of C source, as the compiler would join them.

const COMMENT = String.raw`/\*[^]*?\*/|//.*|^#include.*|'(?:\\.|[^'\\])*'`;
const PIECE = String.raw`"((?:\\.|[^"\\])*)"|G_G\w+_FORMAT|G_STRINGIFY\(\w+\)`;
const TOKEN = new RegExp(
  String.raw`${COMMENT}|(?<literal>(?:(?:${PIECE})\s*)+)|(?<call>\w*)\(|(?<close>\))`,
  'gm',
);

/** A macro among the pieces stands for a number. */
function join(literal) {
  const pieces = [...literal.matchAll(new RegExp(PIECE, 'g'))];
  const text = pieces
    .map(([piece, quoted]) => quoted ?? (piece.endsWith('FORMAT') ? 'd' : '%d'))
    .join('');
  return text.replace(/\\(.)/g, (_, escaped) => (escaped === 'n' ? '\n' : escaped));
}

/** Each with the names of the calls that it stands inside. */
export function stringsOf(source) {
  const [strings, calls] = [[], []];
  for (const { groups } of source.matchAll(TOKEN)) {
    if (groups.literal) strings.push({ text: join(groups.literal), calls: [...calls] });
    else if (groups.call !== undefined) calls.push(groups.call);
    else if (groups.close) calls.pop();
  }
  return strings;
}
