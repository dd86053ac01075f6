// The quality pages, and a drift on the testing screen.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { describe, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { useStation } from './support/screen.js';

const product = 'GFG192065A-BNFE';
const DRIFTING = fileURLToPath(new URL('support/drifting.py', import.meta.url));

describe('quality', () => {
  const shared = useStation({}, async (station) => {
    await station.api('POST', '/lots', { lot: 'S1', product, size: 2, simulated: true });
    execFileSync('python3', ['-B', DRIFTING, station.data, product]);
  });

  const follow = (screen, key) =>
    screen.page
      .locator('main')
      .getByRole('link', { name: screen.words[key] ?? key, exact: true })
      .tap();

  test('simulated data is one tap away, and is marked on every tab', async () => {
    const screen = await shared.open({ at: 'quality' });
    await screen.see('.callout', 'All the records here are simulated');
    assert.equal(await screen.page.locator('.figures').count(), 0);
    await follow(screen, 'quality.show-simulated');
    await screen.see('.figures', /97\.5 % 234 \/ 240/);
    assert.equal(await screen.page.locator('svg[role=img] .dot').count(), 12);

    for (const [tab, selector, text] of [
      ['lots', '.empty', 'Simulated lots switch nothing'],
      ['defects', 'tr', /6100\.0 %/],
      ['measurements', '.faint', 'Choose a product'],
    ]) {
      await follow(screen, `quality.tab.${tab}`);
      await screen.see(selector, text);
      await screen.see('h1 .simulated');
      await screen.checkLayout();
    }
    await follow(screen, product);
    await screen.see('tr', /Temperature240.*no limit/i);
    await follow(screen, 'quality.tab.defects');
    await screen.see('.heat.framed', '6');

    await screen.page.locator('select[name=operator]').selectOption('Lin');
    await screen.fill({ from: '', to: '2001-01-01' });
    await screen.page.locator('input[name=to]').press('Enter');
    await screen.see('.empty', 'No defect');
    assert.match(screen.page.url(), /operator=Lin/);
  });

  test('a drift is shown quietly, leads to its chart, and lets a good unit pass', async () => {
    const { station } = shared;
    await station.api('PUT', '/slots/1/job', { product });
    const screen = await shared.open({ at: 'test/1' });
    await screen.see('.drift', /Best Vop10\.00 → 10\.\d\d V · max 10\.3/);
    assert.deepEqual(await screen.page.evaluate(() => window.notesPlayed), []);

    await screen.ready(await station.startUnit('1', 'U1'));
    await screen.see('.drift');
    await screen.checkLayout();
    await station.advance('1');
    await screen.see('[data-verdict=pass]');

    await screen.page.locator('.drift').tap();
    await screen.see('.figures', 'Cpk');
    for (const shape of ['square', 'triangle'])
      await screen.see(`svg[aria-label="Individuals chart"] .${shape}`);
    await follow(screen, '10');
    await screen.see('small', '10 units a point, 1 left over');
    await screen.checkLayout();
  });

  test('the station’s real records have charts only once there are enough', async () => {
    const { station } = shared;
    await station.api('PUT', '/slots/bench/job', { product });
    await station.startUnit('bench', 'R1');
    await station.advance('bench');
    const screen = await shared.open({ at: 'quality' });
    await screen.see('.figures', /100\.0 % 1 \/ 1/);
    await screen.see('.callout', 'Too little data for control limits: 0 of 10 points');
    assert.equal(await screen.page.locator('h1 .simulated').count(), 0);
  });
});
