// A scan starts a unit or is refused. It never does anything else.

import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { ENTER, useStation } from './support/screen.js';

const settings =
  'slots: [{name: A, fixture: sim}, {name: bench, fixture: bench}]\ncount_dots: yes\n';

describe('the scanner', () => {
  const shared = useStation({ settings }, async (station) => {
    for (const slot of ['A', 'bench'])
      await station.api('PUT', `/slots/${slot}/job`, { product: 'GFC2002B-YPOEJT' });
  });

  async function assertStarts(screen, serial) {
    await screen.see('.unit h1', serial);
    assert.equal((await shared.station.slot('bench')).unit.serial, serial);
    await shared.station.clear();
    await screen.see('input[name=serial]');
  }

  test('starts a unit whatever has the focus', async () => {
    const screen = await shared.open({ at: 'test/bench' });
    await screen.page.locator('.job').focus();
    await screen.scan('LCM/2407 0001');
    await assertStarts(screen, 'LCM/2407 0001');
    assert.equal(await screen.page.locator('.dialog').count(), 0);

    await screen.fill({ serial: 'half-typed' });
    await screen.scan('../x');
    await assertStarts(screen, '../x');

    await screen.scan('7', [{ key: 'Tab', code: 'Tab', windowsVirtualKeyCode: 9 }]);
    await assertStarts(screen, '7');
  });

  test('is read through a Chinese input method', async () => {
    const screen = await shared.open({ at: 'test/bench' });
    await screen.page.locator('input[name=serial]').focus();
    const taken = (code, modifiers = 0) => ({
      key: 'Process',
      code,
      modifiers,
      windowsVirtualKeyCode: 229,
    });
    await screen.burst([
      taken('KeyS', 8),
      taken('KeyN'),
      taken('Minus'),
      taken('Digit4'),
      taken('Digit2'),
      taken('Enter'),
    ]);
    await assertStarts(screen, 'Sn-42');
  });

  test('a serial can be typed, and a scan with no Enter waits for one', async () => {
    const screen = await shared.open({ at: 'test/bench' });
    await screen.press('a', '1');
    await screen.page.keyboard.insertText('面板');
    await screen.press('Enter');
    await assertStarts(screen, 'a1面板');

    await screen.scan('NO-ENTER', []);
    await screen.see('input[name=serial]:focus');
    assert.equal((await shared.station.slot('bench')).unit, null);
    await screen.press('Enter');
    await assertStarts(screen, 'NO-ENTER');
  });

  test('an empty scan and one of 300 characters are refused, with the limit', async () => {
    const screen = await shared.open({ at: 'test/bench' });
    await screen.press('Enter');
    await screen.see('.notice.bad', 'empty');
    await screen.scan('X'.repeat(300));
    await screen.see('.notice.bad', /300.*64|64.*300/);
    assert.equal((await shared.station.slot('bench')).unit, null);
  });

  test('never answers a prompt, and goes to another slot only when told to', async () => {
    const { station } = shared;
    const screen = await shared.open({ at: 'test/A' });
    const first = await station.startUnit('A', 'in-slot');
    await screen.ready(first);
    await screen.page.locator('[data-answer]').focus();
    await screen.scan('SN 1', [ENTER, ENTER]);
    await screen.see('.notice', 'SN 1 was not started');
    await sleep(1000);
    await screen.scan('SN 2', [ENTER], 120); // too slow to be known as a scan
    await sleep(600);
    const altCode = [...'065'].map((key) => ({
      key,
      code: `Numpad${key}`,
      modifiers: 1,
      location: 3,
    }));
    await screen.burst([...altCode, ENTER]);
    await sleep(200);
    assert.equal((await station.slot('A')).prompt.id, first.id);

    const counting = await station.advance('A', ({ kind }) => kind === 'count-dots');
    await screen.ready(counting);
    await screen.scan('3141592');
    await screen.see('.notice', '3141592 was not started');
    await sleep(200);
    assert.equal((await station.slot('A')).prompt.id, counting.id);
    assert.equal((await station.slot('bench')).unit, null);

    await screen.button('Start in Bench').tap();
    await screen.see('.unit h1', '3141592');
    assert.equal((await station.slot('bench')).unit.serial, '3141592');
  });

  test('never lands in a size or a note, and saves neither', async () => {
    const { station } = shared;
    const prompt = await station.startUnit('bench', 'sized');
    const screen = await shared.open({ at: 'test/bench' });
    await screen.page.locator('[data-item="1"]').tap();
    await screen.tapDigits('0.2');
    await screen.scan('123456');
    await screen.see('.notice', '123456 was not started');
    assert.equal(await screen.page.locator('[data-field=length_mm] .typed').textContent(), '0.2');

    await screen.button('entry.note').tap();
    await screen.fill({ note: 'by the edge' });
    await screen.scan('654321');
    await screen.see('.notice', 'nothing here asks for one');
    assert.equal(await screen.page.locator('input[name=note]').inputValue(), 'by the edge');
    assert.equal((await station.slot('bench')).prompt.id, prompt.id);
  });
});
