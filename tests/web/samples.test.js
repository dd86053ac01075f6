// The register of samples, the shift check and reliability tests, at the screen.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { describe, test } from 'node:test';
import { useStation } from './support/screen.js';
import { ENGINEER } from './support/station.js';

const product = 'GFC2002B-YPOEJT';
const expires = '2099-12-31';
const signature = { secret: ENGINEER.secret, reason: 'as agreed' };

describe('samples and reliability', () => {
  const shared = useStation({ settings: 'shift_check: {compulsory: yes}\n' }, async (station) => {
    for (const sample of [
      { id: 'GOOD', kind: 'good' },
      { id: 'BAD', kind: 'bad', item: '16' },
      { id: 'LS-13', kind: 'limit', item: '13' },
    ])
      await station.api('POST', '/samples', { ...sample, product, expires, signature });
  });

  test('a sample that is registered is offered for its item alone', async () => {
    const { station } = shared;
    const screen = await shared.open({ at: 'samples' });
    await screen.button('sample.add').tap();
    await screen.see('select[name=product]');
    await screen.fill({ id: 'LS-4', item: '4', expires, ...signature });
    await screen.checkLayout();
    await screen.button('sign.action').tap();
    await screen.see('tr', /LS-4.*Valid/);
    await screen.checkLayout();

    await station.api('PUT', '/slots/bench/job', { product });
    const prompt = await station.startUnit('bench', 'U1');
    await screen.reopen('test/bench');
    await screen.ready(prompt);
    await screen.tapPlace(57, 18);
    await screen.page.locator('[data-item="4"]').tap();
    await screen.button('waiver.sample').tap();
    const offers = screen.page.locator('.dialog .option strong');
    await offers.first().waitFor();
    assert.deepEqual(await offers.allTextContents(), ['LS-4']);
    await screen.checkLayout();
    await offers.tap();
    await screen.see('[aria-pressed=true]', 'LS-4');
  });

  test('a known-bad unit that passes is a failed check, and never looks like a pass', async () => {
    const { station } = shared;
    await station.api('PUT', '/slots/1/job', { product });
    const screen = await shared.open({ at: 'test/1' });
    await screen.see('.shift-check', 'Shift check due');
    await screen.checkLayout();
    await screen.button('check.title').tap();
    await screen.page.locator('.option', { hasText: 'BAD' }).tap();
    await screen.see('[data-prompt]');
    await station.advance('1');
    await screen.see('.verdict.bad', /Check failed.*BAD passed, and must fail under item 16/);
    await screen.see('.shift-check', 'Shift check failed');
    await screen.see('.slot.bad', 'Check failed');
    await screen.checkLayout();

    for (const [serial, faults] of [['BAD', ['backlight-open']], ['GOOD']]) {
      await station.startUnit('1', serial, faults);
      await station.advance('1');
      await screen.see('.verdict.good', new RegExp(`As expected.*${serial}`));
    }
    await screen.button('check.title').tap();
    await screen.see('.dialog .callout.good', 'Shift check passed');
  });

  test('a reliability test shows where it stands, and takes the chamber log', async () => {
    const run = (...words) =>
      execFileSync(process.env.LCDQC, ['reliability', ...words, '--data', shared.station.data]);
    run('open', 'R1', '--product', product, '--condition', '6', '--serial', 'U9', '--simulated');
    run('baseline', 'R1', 'U9', '--unattended');
    const screen = await shared.open({ at: 'reliability' });
    await screen.page.getByRole('link', { name: 'R1' }).tap();
    await screen.button('trial.way.in').tap();
    await screen.button('action.save').tap();
    await screen.see('.callout', 'in the chamber');
    await screen.see('.page-head .simulated');
    await screen.checkLayout();
    await screen.button('trial.way.out').tap();
    await screen.fill({ cycles: '3' });
    await screen.button('action.save').tap();
    await screen.see('.refusal', '3 cycles of 1 h 00 min do not fit');
  });
});
