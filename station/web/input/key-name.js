/** By `code`: the plain and the shifted character on a US keyboard, which scanners imitate. */
const SYMBOLS = new Map(
  Object.entries({
    Minus: '-_',
    Equal: '=+',
    Slash: '/?',
    Backslash: '\\|',
    Period: '.>',
    Comma: ',<',
    Semicolon: ';:',
    Quote: '\'"',
    Backquote: '`~',
    BracketLeft: '[{',
    BracketRight: ']}',
    Space: '  ',
    NumpadDecimal: '..',
    NumpadSubtract: '--',
  }),
);
const SHIFTED_DIGITS = ')!@#$%^&*(';

/** @param {KeyboardEvent} event whether an input method has taken this key */
export function isComposing(event) {
  return event.isComposing || event.key === 'Process' || event.keyCode === 229;
}

/**
 * What `event.key` would be with no input method in the way.
 * @param {KeyboardEvent} event
 */
export function keyName(event) {
  const { code, shiftKey } = event;
  if (!isComposing(event)) return event.key ?? ''; // a browser's autofill gives no key
  const [, group, sign] = /^(Key|Digit|Numpad)(.)$/.exec(code) ?? [];
  if (group === 'Key')
    return shiftKey !== event.getModifierState('CapsLock') ? sign : sign.toLowerCase();
  if (group) return group === 'Digit' && shiftKey ? SHIFTED_DIGITS[Number(sign)] : sign;
  return (
    SYMBOLS.get(code)?.[Number(shiftKey)] ?? code.replace(/^Numpad|(?<=^Shift)(Left|Right)$/, '')
  );
}
