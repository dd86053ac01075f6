// Defect entry. The expected rulings are those of Gi Far's COB table.

import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { useStation } from './support/screen.js';
import { eventually } from './support/station.js';

const MIDDLE = [57, 18]; // of the GFC2002B, which is 115 × 36 mm

describe('defect entry', () => {
  const shared = useStation({}, async (station) => {
    for (const slot of ['1', 'bench'])
      await station.api('PUT', `/slots/${slot}/job`, { product: 'GFC2002B-YPOEJT' });
  });

  async function atBench(serial) {
    const prompt = await shared.station.startUnit('bench', serial);
    const screen = await shared.open({ at: 'test/bench' });
    await screen.ready(prompt);
    return screen;
  }

  /** Waits until the slot's prompt has that many. */
  function findings(count, slot = 'bench') {
    return eventually(async () => {
      const found = (await shared.station.slot(slot)).prompt.findings;
      return found.length === count && found;
    }, `${count} findings`);
  }

  const item = (screen, code) => screen.page.locator(`[data-item="${code}"]`);

  async function enterDot(screen, place, size) {
    await screen.tapPlace(...place);
    await item(screen, '1').tap();
    await screen.tapDigits(size);
  }

  test('a dot takes three taps besides its digits, and its ruling shows at once', async () => {
    const screen = await atBench('three-taps');
    await screen.checkLayout();
    await screen.tapPlace(...MIDDLE);
    await screen.see('.place', 'Zone AA');
    await screen.page.locator('.item').first().tap();
    await screen.tapDigits('0.28');
    await screen.see('.judged [data-outcome=allowed]', /φ 0\.28 mm: 1 of 1 allowed/);
    await screen.checkLayout();
    await screen.button('entry.save').tap();
    const [dot] = await findings(1);
    assert.deepEqual([dot.item, dot.zone, dot.length_mm, dot.width_mm], ['1', 'AA', 0.28, 0.28]);
    assert.ok(Math.hypot(dot.x_mm - MIDDLE[0], dot.y_mm - MIDDLE[1]) < 0.5);
  });

  test('so does one on a lit pattern, where the lit items come first', async () => {
    const prompt = await shared.station.startUnit('1', 'lit');
    const screen = await shared.open({ at: 'test/1' });
    await screen.ready(prompt);
    await screen.page.locator('.glass svg').last().tap();
    await screen.page.locator('.item').first().tap();
    await screen.tapDigits('0.4');
    await screen.see('.judged [data-outcome=defect]', 'Minor defect');
    await screen.checkLayout();
    await screen.button('entry.save').tap();
    const [dot] = await findings(1, '1');
    assert.deepEqual([dot.item, dot.shape, dot.length_mm], ['8', 'dot', 0.4]);
    await screen.see('.so-far [data-outcome=defect]');
    assert.equal(await screen.button('examine.pass').count(), 0);
    await screen.checkLayout();
  });

  test('the gap comes from the places, can be overruled, and undo takes a dot back', async () => {
    const screen = await atBench('gaps');
    await enterDot(screen, [50, 18], '0.2');
    await screen.button('entry.save').tap();
    await screen.see('.drawing .mark');
    await enterDot(screen, [53, 18], '0.2');
    await screen.see('.judged [data-outcome=defect]', 'at least 5 mm apart');
    await screen.see('[data-field=gap_mm]', /[23].* auto/);
    await screen.page.locator('[data-field=gap_mm]').tap();
    await screen.tapDigits('6');
    await screen.see('.judged [data-outcome=allowed]', '6 mm apart');
    await screen.button('entry.save').tap();
    const [, second] = await findings(2);
    assert.deepEqual([second.gap_mm, second.gap_derived], [6, false]);
    await screen.button('entry.undo').tap();
    await findings(1);
  });

  test('a half-entered finding is not dropped by Pass, a reload or another screen', async () => {
    const { station } = shared;
    const screen = await atBench('half');
    await screen.tapPlace(...MIDDLE);
    await item(screen, '1').tap();
    await screen.press('Enter');
    await screen.see('.judged .bad');
    await screen.page.reload();
    await screen.see('.chosen-item', 'Dot (1)');
    assert.equal(await screen.page.locator('[data-answer]').count(), 0);
    assert.equal((await station.slot('bench')).state, 'running');
    await station.advance('bench');
    await screen.see('.notice.bad', 'half ended before the finding');
  });

  test('by keyboard alone: a line, where 1.15abc is refused and 1,15 is 1.15', async () => {
    const screen = await atBench('keys');
    await screen.press('ArrowLeft', 'Shift+ArrowLeft', 'ArrowUp', 'Enter');
    while ((await screen.page.locator('.item:focus').getAttribute('data-item')) !== '3')
      await screen.press('ArrowDown');
    assert.notEqual(
      await screen.page
        .locator('.item:focus')
        .evaluate((focused) => getComputedStyle(focused).outlineStyle),
      'none',
    );
    await screen.press('Enter', ...'1.15abc', 'Enter');
    await screen.see('.judged .bad', '1.15abc');
    await screen.press(...Array(6).fill('Backspace'), ...',15', 'Enter');
    await screen.see('[data-field=width_mm][aria-current=true]');
    await screen.press(...'.06', 'Enter');
    const [line] = await findings(1);
    assert.deepEqual(
      [line.item, line.length_mm, line.width_mm, line.x_mm, line.y_mm],
      ['3', 1.15, 0.06, 52.5, 17],
    );
    await screen.ready((await shared.station.slot('bench')).prompt);
    await screen.press('Enter');
    await screen.see('.verdict[data-verdict=fail]', 'Minor defect');
  });

  test('a waiver, a photo and a note reach the history, and markup stays text', async () => {
    const serial = '<img src=x onerror=alert(1)>';
    const note = '<script>alert("note")</script> & <b>bold';
    const screen = await atBench(serial);
    const { page } = screen;
    await screen.tapPlace(...MIDDLE);
    await item(screen, '7').tap();
    await screen.see('.judged [data-outcome=defect]');
    await screen.button('waiver.nd-filter').tap();
    await screen.see('.judged [data-outcome=allowed]', 'waived');
    await screen.button('entry.note').tap();
    await screen.fill({ note });
    await screen.button('action.apply').tap();

    const upload = (name, buffer) =>
      page.locator('input[type=file]').setInputFiles({ name, mimeType: 'image/png', buffer });
    await upload('text.png', Buffer.from('not a picture'));
    await screen.see('.notice.bad', 'text.png is not a picture');
    const large = await page.evaluate(() =>
      Object.assign(document.createElement('canvas'), { width: 3200, height: 400 }).toDataURL(),
    );
    await upload('large.png', Buffer.from(large.split(',')[1], 'base64'));
    await screen.button('entry.save').tap();
    await screen.button('examine.done').tap();
    await screen.see('.verdict[data-verdict=pass]');

    await page.getByRole('link', { name: 'Lots' }).tap();
    await screen.see('h1', 'Lots');
    await screen.scan(serial);
    await screen.see('h1', serial);
    await screen.see('.findings', note);
    await screen.see('.record .drawing .mark');
    assert.equal(await page.locator('main :is(script, b, img[src=x])').count(), 0);
    assert.equal(
      await page
        .locator('.findings img')
        .evaluate((photo) => photo.decode().then(() => photo.naturalWidth)),
      1600,
    );
    await screen.checkLayout();
  });
});
