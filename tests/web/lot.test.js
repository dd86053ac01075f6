// From the first start to a signed report, by the screen alone.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { Screen, launchBrowser } from './support/screen.js';
import { ENGINEER, Station, eventually } from './support/station.js';

const LOT = 'L/26 <b>晶'; // it goes through addresses and paths, and stays text

async function setUpAndAddOperator(screen) {
  await screen.fill({ name: ENGINEER.name, secret: ENGINEER.secret, again: ENGINEER.secret });
  await screen.checkLayout();
  await screen.button('set-up.action').tap();
  await screen.page.getByRole('link', { name: screen.words['nav.people'] }).tap();
  await screen.button('person.add').tap();
  await screen.fill({ name: 'operator', secret: '1357' });
  await screen.scan('BADGE-0042');
  await screen.checkLayout();
  await screen.button('action.save').tap();
  await screen.see('td', 'BADGE-0042');
  await screen.button('account.title').tap();
  await screen.button('account.sign-out').tap();
}

async function signInAndOpenLot(screen) {
  await screen.see('input[name=who]');
  await screen.scan('BADGE-0042');
  await screen.tapDigits('1357');
  await screen.checkLayout();
  await screen.button('sign-in.title').tap();
  await screen.page.getByRole('link', { name: screen.words['nav.lots'] }).tap();
  assert.equal(
    await screen.page.getByRole('link', { name: screen.words['nav.people'] }).count(),
    0,
  );
  await screen.button('lot.open').tap();
  await screen.fill({ lot: LOT, size: '2' });
  await screen.page.locator('select[name=product]').selectOption('GFG192065A-BNFE');
  await screen.checkLayout();
  await screen.button('lot.open-action').tap();
  await screen.see('h1', LOT);
  await screen.see('.class-card', screen.words['class-card.all']);
  await screen.checkLayout();
}

async function inspectAt(screen, slotName) {
  await screen.button('lot.inspect').tap();
  await screen.page.locator('.option', { hasText: slotName }).tap();
  await screen.see('.pick', screen.words['pick.next']);
}

/** One scan, and then one key for each prompt. Returns the sights that were asked about. */
async function passUnit(screen, station, slot, serial) {
  await screen.scan(serial);
  await screen.see('.unit h1', serial);
  const sights = [];
  for (
    let prompt = await station.nextPrompt(slot);
    prompt;
    prompt = await station.nextPrompt(slot, prompt)
  ) {
    await screen.ready(prompt);
    await screen.checkLayout();
    await screen.page.keyboard.press('Enter');
    if (prompt.sight) sights.push(prompt.sight);
  }
  await screen.see('.verdict[data-verdict=pass]', screen.words['verdict.pass']);
  await screen.checkLayout();
  return sights;
}

async function wholeLot(context, language) {
  const [station, browser] = await Promise.all([Station.start({ setUp: false }), launchBrowser()]);
  context.after(() => Promise.all([browser.close(), station.stop()]));
  const screen = await Screen.open(browser, station, { language, person: null });
  const { page, words } = screen;
  await setUpAndAddOperator(screen);
  await station.signIn();
  await signInAndOpenLot(screen);
  assert.equal(await page.locator('html').getAttribute('lang'), language);

  await inspectAt(screen, words['slot.named'].replace('{name}', '1'));
  const sights = await passUnit(screen, station, '1', 'SN-001');
  assert.deepEqual(sights.slice(0, 3), ['appearance', 'all-on', 'all-off']);
  await screen.see('.verdict .simulated', 'SIMULATED');
  await screen.see('.readings', words['measurement.vop_optimum']);
  await screen.see('.curve .window');

  await screen.see('.progress', '1 / 2');
  await page.locator('.progress').tap();
  await screen.button('lot.close').tap();
  await screen.button('lot.close').tap();
  await screen.see('.refusal li', /1.*2/);
  await screen.button('action.close').tap();

  await inspectAt(screen, words['slot.bench']);
  assert.deepEqual(await passUnit(screen, station, 'bench', 'SN-002'), ['bench']);
  await page.locator('.progress', { hasText: words['lot.ready'] }).tap();
  await screen.button('lot.close').tap();
  await screen.button('lot.close').tap();
  await screen.see('.page-head .badge', words['decision.accept']);

  await screen.button('lot.sign').tap();
  await page.getByRole('radio', { name: words['disposition.release'] }).tap();
  await screen.see('.dialog', words['disposition-confirms']);
  await screen.fill({ reason: 'all good', who: ENGINEER.name, secret: 'wrong-one' });
  await screen.checkLayout();
  await screen.button('sign.action').tap();
  await screen.see('.refusal');
  await screen.tapDigits(ENGINEER.secret);
  await screen.button('sign.action').tap();
  await screen.see('.page-head .badge', words['event.release']);

  const downloading = page.waitForEvent('download');
  await screen.button('documents.title').tap();
  await page.getByLabel(words['paper.certificate']).waitFor();
  await page.getByLabel('HTML').check();
  await screen.checkLayout();
  await screen.button('export.action').tap();
  const report = readFileSync(await (await downloading).path(), 'utf8');
  for (const text of ['SN-001', 'SN-002', 'all good'])
    assert.ok(report.includes(text), text);
  assert.match(report, language === 'en' ? /RELEASED/ : /已放行/);
  assert.match(report, language === 'en' ? /SIMULATED/ : /模擬：/);

  await page.getByRole('link', { name: words['nav.search'] }).tap();
  const today = await page.evaluate(() => new Date().toLocaleDateString('sv'));
  await screen.fill({ q: 'SN-002', to: today });
  await screen.button('nav.search').tap();
  await eventually(async () => (await page.locator('tbody tr').count()) === 1);
  await page.getByRole('link', { name: 'SN-002' }).tap();
  await screen.see('.record', words['origin.bench']);
  screen.checkConsole();
}

// Most of the time goes in the pause after each answer, so the two run side by side.
test('a lot, from set-up to its signed report', { concurrency: 2 }, async (context) => {
  await Promise.all(
    ['en', 'zh-TW'].map((language) => context.test(language, (inner) => wholeLot(inner, language))),
  );
});
