// The pages beside testing: a lot's life, work orders, switching, the MES and one's own account.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { useStation } from './support/screen.js';
import { ENGINEER } from './support/station.js';

const product = 'GFC2002B-YPOEJT';

describe('the other pages', () => {
  const shared = useStation();

  async function atBench(serial, findings = []) {
    const { station } = shared;
    const prompt = await station.startUnit('bench', serial);
    await station.api('PUT', '/slots/bench/findings', { prompt: prompt.id, findings });
    await station.advance('bench');
  }

  async function onSimulator(serial, faults) {
    await shared.station.startUnit('1', serial, faults);
    await shared.station.advance('1');
  }

  async function sign(screen, reason) {
    await screen.fill({ reason, secret: ENGINEER.secret });
    await screen.checkLayout();
    await screen.button('sign.action').tap();
  }

  test('a lot follows its units live, and can be paused, voided and given its room', async () => {
    const { station } = shared;
    await station.api('POST', '/lots', { lot: 'L1', product, size: 432 });
    await station.api('PUT', '/slots/bench/job', { lot: 'L1' });
    const screen = await shared.open({ at: 'lots/L1' });
    await screen.see('[data-class=major]', /0 \/ 32.*Ac 0 · Re 1/);
    await screen.see('[data-class=minor]', /0 \/ 80.*Ac 1 · Re 2/);
    await screen.see('tr', /Carton \d · stack \d · tray \d · pocket \d+Pull next/);
    await atBench('U1', [{ item: '12' }]);
    await screen.see('.page-head .badge', 'Rejected');

    await screen.button('void.action').tap();
    await sign(screen, 'wrong unit');
    await screen.see('.page-head .badge', 'Undecided');

    await screen.button('room-conditions').tap();
    await screen.fill({ temperature_c: '31,5' });
    await screen.button('action.save').tap();
    await screen.see('.callout.caution', '31.5');

    await screen.button('lot.pause').tap();
    await screen.button('lot.pause').tap();
    await screen.see('.page-head .badge', 'Paused');
    await screen.button('lot.resume').tap();
    await screen.button('lot.resume').tap();
    await screen.page.getByRole('link', { name: 'Events' }).tap();
    await screen.see('tr', 'Resumed');
    await screen.see('tr', 'wrong unit');
    await screen.checkLayout();

    await screen.page.getByRole('link', { name: 'MES' }).tap();
    await screen.see('tr', 'Voids1');
    await screen.checkLayout();
  });

  test('lots named . and .. have their pages', async () => {
    for (const [lot, size, plan] of [
      ['.', 432, /0 \/ 80/],
      ['..', 5, /0 \/ 5/],
    ]) {
      await shared.station.api('POST', '/lots', { lot, product, size });
      const screen = await shared.open({ at: `lots/${lot}` });
      await screen.see('[data-class=minor]', plan);
      await screen.button('lot.pause').tap();
      await screen.button('lot.pause').tap();
      await screen.see('.page-head .badge', 'Paused');
    }
  });

  test("an engineer's screen signs out when it is left alone, and an operator's does not", async () => {
    const operator = { name: 'stays', secret: '1357' };
    await shared.station.api('POST', '/people', { ...operator, role: 'operator' });
    const screens = await Promise.all([ENGINEER, operator].map((person) => shared.open({ person })));
    const started = Date.now();
    async function signedInAt(minutes) {
      for (const { page } of screens) await page.clock.setFixedTime(started + minutes * 60000);
      await sleep(1500);
      const replies = screens.map(({ context }) => context.request.get('/api/v1/session'));
      return (await Promise.all(replies)).map((reply) => reply.ok());
    }

    assert.deepEqual(await signedInAt(10), [true, true]);
    await screens[0].press('Shift');
    assert.deepEqual(await signedInAt(24), [true, true]);
    await screens[0].page.reload();
    await signedInAt(26);
    await screens[0].see('.notice', 'left unused');
    assert.deepEqual(await signedInAt(600), [false, true]);
  });

  test('a lot is exported from its page, and the simulated from Search', async () => {
    await shared.station.api('POST', '/lots', { lot: 'E1', product, size: 5 });
    await shared.station.api('POST', '/lots', { lot: 'E2', product, size: 5, simulated: true });
    for (const [at, wanted, unwanted] of [
      ['lots/E1', '"E1"', '"E2"'],
      ['search', '"E2"', '"E1"'],
    ]) {
      const screen = await shared.open({ at });
      await screen.button('export.title').tap();
      await screen.page.getByLabel('CSV · lots').check();
      if (at === 'search') await screen.page.locator('[name=simulated]').check();
      await screen.checkLayout();
      const download = screen.page.waitForEvent('download');
      await screen.button('export.action').tap();
      const text = await readFile(await (await download).path(), 'utf8');
      assert.ok(text.includes(wanted) && !text.includes(unwanted), text);
    }
  });

  test("a lot's labels and a unit's report are downloaded, and a refusal is shown", async () => {
    await shared.station.api('POST', '/lots', { lot: '批/1', product, size: 5 });
    await shared.station.api('PUT', '/slots/bench/job', { lot: '批/1' });
    await atBench('P-1');
    async function save(screen) {
      await screen.checkLayout();
      const download = screen.page.waitForEvent('download');
      await screen.button('export.action').tap();
      const file = await download;
      return file.suggestedFilename() + execFileSync('pdftotext', [await file.path(), '-']);
    }

    let screen = await shared.open({ at: `lots/${encodeURIComponent('批/1')}` });
    await screen.button('documents.title').tap();
    await screen.page.getByLabel('Carton labels').check();
    assert.equal(await screen.page.getByLabel('Certificate').count(), 0);
    await screen.fill({ cartons: '9999' });
    await screen.button('export.action').tap();
    await screen.see('.refusal', '2500');
    await screen.fill({ cartons: '2' });
    assert.match(await save(screen), /^labels-批_1\.pdf.*HOLD.*2\/2/s);

    screen = await shared.open({ at: 'history/P-1' });
    await screen.button('documents.unit-report').tap();
    await screen.page.getByLabel('Both').check();
    assert.match(await save(screen), /^unit-report-P-1\.pdf.*Unit report.*單品檢驗報告/s);
  });

  test('a work order keeps the failure in its first-pass yield, and a retest needs a signature', async () => {
    const screen = await shared.open({ at: 'orders' });
    await screen.button('order.open').tap();
    await screen.fill({ work_order: 'WO-1', retest_limit: '0' });
    await screen.page.locator('select[name=product]').selectOption(product);
    await screen.button('order.open-action').tap();
    await screen.see('h1', 'WO-1');
    await shared.station.api('PUT', '/slots/1/job', { work_order: 'WO-1' });
    await onSimulator('W1');
    await onSimulator('W2', ['dead']);
    await screen.button('order.permit').tap();
    await sign(screen, 'reworked');
    await screen.page.locator('.dialog').waitFor({ state: 'detached' });
    await onSimulator('W2');
    await screen.see('.figures .card', 'Final yield100.0 %');
    await screen.see('.figures .card', 'First-pass yield50.0 %');
    await screen.checkLayout();
  });

  test('reduced inspection is offered after ten accepted lots, and signed for', async () => {
    const { station } = shared;
    for (let i = 0; i < 10; i++) {
      await station.api('POST', '/lots', { lot: `S${i}`, product, size: 2, customer: 'steady' });
      await station.api('PUT', '/slots/bench/job', { lot: `S${i}` });
      for (const unit of 'ab') await atBench(`S${i}${unit}`);
      await station.api('POST', `/lots/S${i}/close`, {});
    }
    const screen = await shared.open({ at: `switching?product=${product}&customer=steady` });
    await screen.button('switching.action.approve-reduced').first().tap();
    for (const box of await screen.page.getByRole('checkbox').all()) await box.check();
    await sign(screen, 'production is steady');
    await screen.see('.card .badge', 'Reduced');
    await screen.see('.card .badge', 'Normal');
    await screen.checkLayout();
  });

  test('by keyboard alone: sign in, choose a job, pass a unit and find it', async () => {
    await shared.station.api('PUT', '/slots/bench/job', { product });
    const screen = await shared.open({ at: 'test/1', person: null });
    const type = async (name, text) => {
      await screen.see(`input[name=${name}]:focus`);
      await screen.page.keyboard.insertText(text);
      await screen.press('Enter');
    };
    const tabTo = async (text, key = 'Tab') => {
      const target = screen.page.locator(':is(a, button):focus-visible', { hasText: text });
      for (let presses = 0; (await target.count()) === 0; presses++) {
        assert.ok(presses < 20, `Tab does not reach ${text}`);
        await screen.page.keyboard.press(key);
      }
    };
    await type('who', ENGINEER.name);
    await type('secret', ENGINEER.secret);
    await screen.see('.slot[aria-current=true]', 'Slot 1');
    await screen.press('PageDown');
    await screen.see('.slot[aria-current=true]', 'Bench');
    await screen.press('F4');
    await tabTo('Product only');
    await screen.press('Space');
    await screen.see('.option', 'PG24064-ETA');
    await tabTo('PG24064-ETA');
    await screen.press('Enter');
    await screen.see('.shell:not([inert]) input[name=serial]');
    await screen.press('K');
    await type('serial', 'B-1');
    await screen.see('.unit h1', 'KB-1');
    await screen.ready(await shared.station.nextPrompt('bench'));
    await screen.press('Enter');
    await screen.see('.verdict[data-verdict=pass]');
    await tabTo('Search', 'Shift+Tab');
    await screen.press('Enter');
    await screen.see('td', 'KB-1');
    await tabTo('KB-1');
    await screen.press('Enter');
    await screen.see('.record', 'PG24064-ETA');
  });

  test("language and secret are each person's own", async () => {
    const { station } = shared;
    const person = { name: 'second', role: 'operator', secret: '1111' };
    await station.api('POST', '/people', person);
    const screen = await shared.open({ person });
    await screen.button('account.title').tap();
    await screen.button('account.change-secret').tap();
    await screen.fill({ old: '1111', secret: '2468', again: '2468' });
    await screen.button('action.save').tap();
    await screen.see('.notice.good');
    await screen.button('account.title').tap();
    await screen.button('繁體中文').tap();
    await screen.see('.rail', '檢驗批');

    const again = await station.api('POST', '/session', { who: 'second', secret: '2468' });
    assert.equal(again.person.language, 'zh-TW');
    await station.signIn();
    assert.equal((await station.api('GET', '/session')).person.language, 'en');

    await station.api('PATCH', '/people/second', { active: false });
    await screen.see('input[name=who]');
  });
});
