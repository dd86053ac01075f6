// The timing that tells a scanner from a person, on a clock of the test's own.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Wedge } from '../../station/web/input/wedge.js';

/** Takes over the one timer that a wedge uses. Returns the function that lets time pass. */
function holdTime(context) {
  let [now, timer] = [0, null];
  context.mock.method(globalThis, 'setTimeout', (run, ms) => (timer = { run, due: now + ms }));
  context.mock.method(globalThis, 'clearTimeout', () => (timer = null));
  context.mock.method(performance, 'now', () => now);
  return (ms) => {
    const end = now + ms;
    while (timer && timer.due <= end) {
      const { run, due } = timer;
      [now, timer] = [due, null];
      run();
    }
    now = end;
  };
}

/** Plays [ms since the key before, key, ms by which it is handled late], and lists the outcome. */
function play(context, keys, inField = false) {
  const tick = holdTime(context);
  const heard = [];
  const wedge = new Wedge({
    onScan: (text, ended) => heard.push(`${ended ? 'scan' : 'unended'} ${text}`),
    onCharacter: (character, _, hurried) =>
      heard.push(`${hurried ? 'hurried' : 'key'} ${character}`),
  });
  let now = 0;
  for (const [gap, key, delay = 0] of keys) {
    tick(gap + delay);
    now += gap;
    if (key !== '\n') wedge.character(key, now, inField);
    else if (!wedge.terminator(now, inField)) heard.push('Enter');
  }
  tick(1000);
  return heard;
}

const paced = (gap, text) => [...text].map((key) => [gap, key]);

const CASES = [
  ['a scan', paced(5, 'SN 001\n'), ['scan SN 001']],
  ['a slow scanner', paced(70, '12345\n'), ['scan 12345']],
  ['a serial of one character', paced(5, '7\n'), ['scan 7']],
  ['CR LF after a scan', paced(5, 'A1\n\n'), ['scan A1']],
  ['a scan that stalls', [...paced(5, 'LCM-'), [300, '0'], [5, '1'], [300, '\n']], ['scan LCM-01']],
  ['a scan with no Enter', paced(5, '12345'), ['unended 12345']],
  [
    'a scan that a busy browser hands over in two parts',
    [...paced(5, 'LCM-'), [5, '7', 900], [5, '\n']],
    ['unended LCM-', 'scan LCM-7'],
  ],
  ['two scans', [...paced(5, 'A1\n'), [200, 'B'], ...paced(5, '2\n')], ['scan A1', 'scan B2']],
  ["a person's size", paced(120, '0.3\n'), ['key 0', 'key .', 'key 3', 'Enter']],
  [
    'two keys rolled together',
    [
      [0, '0'],
      [30, '.'],
      [150, '3'],
    ],
    ['hurried 0', 'hurried .', 'key 3'],
  ],
  [
    'a last digit rolled into Enter',
    [...paced(150, '0.3'), [40, '\n']],
    ['key 0', 'key .', 'key 3', 'Enter'],
  ],
  ['Enter, a while after a scan', [...paced(5, 'A1\n'), [600, '\n']], ['scan A1', 'Enter']],
  ['a scan into a text field', paced(5, 'A123\n'), ['scan A123'], true],
  ['a fast typist in a text field', paced(60, 'scratch\n'), ['Enter'], true],
];

for (const [name, keys, expected, inField] of CASES) {
  test(name, (context) => assert.deepEqual(play(context, keys, inField), expected));
}
