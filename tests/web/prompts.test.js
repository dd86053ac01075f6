// Prompts and slots.

import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { useStation } from './support/screen.js';
import { eventually, goodAnswer } from './support/station.js';

const settings = `
slots:
  - {name: A, fixture: sim}
  - {name: B, fixture: sim}
  - {name: C, fixture: sim, without: [photometer]}
count_dots: yes
`;

describe('prompts and slots', () => {
  const shared = useStation({ settings }, async (station) => {
    for (const slot of 'ABC')
      await station.api('PUT', `/slots/${slot}/job`, { product: 'GFC2002P-FPFF-JP' });
  });

  test('a reload returns to the same slot and prompt', async () => {
    const prompt = await shared.station.startUnit('B', 'reloaded');
    const screen = await shared.open({ at: 'test' });
    await screen.page.getByRole('link', { name: 'Slot B' }).tap();
    await screen.ready(prompt);
    await screen.page.reload();
    await screen.ready(prompt);
    await screen.see('.slot[aria-current=true]', 'Slot B');
  });

  test('a double tap and a held key each answer once', async () => {
    const { station } = shared;
    const first = await station.startUnit('A', 'twice');
    const screen = await shared.open({ at: 'test/A' });
    await screen.ready(first);
    // Timed in the page: the second tap comes the moment that the next prompt is drawn.
    await screen.page.evaluate((id) => {
      const tap = () => document.querySelector('[data-answer]').click();
      new MutationObserver((_, observer) => {
        if ([id, undefined].includes(document.querySelector('.stage').dataset.prompt)) return;
        observer.disconnect();
        tap();
      }).observe(document.body, { subtree: true, attributes: true });
      tap();
      tap();
    }, first.id);
    const second = await station.nextPrompt('A', first);
    await screen.ready(second);
    assert.equal(second.number, first.number + 1);

    await screen.page.keyboard.down('Enter');
    const third = await station.nextPrompt('A', second);
    await screen.ready(third);
    await screen.page.keyboard.down('Enter'); // sent as a repeat
    await screen.page.keyboard.up('Enter');
    await sleep(200);
    assert.equal((await station.slot('A')).prompt.id, third.id);
    assert.equal(await screen.page.locator('.notice').count(), 0);
  });

  test("an old tab's answer is refused, and it says so", async () => {
    const { station } = shared;
    const first = await station.startUnit('A', 'old-tab');
    const screen = await shared.open({ at: 'test/A' });
    await screen.ready(first);
    let second;
    await screen.page.route('**/answer', async (route) => {
      await station.api('POST', '/slots/A/answer', { prompt: first.id, answer: 'ok' });
      second = await station.nextPrompt('A', first);
      await route.continue();
    });
    await screen.press('Enter');
    await screen.see('.notice.bad');
    await screen.ready(second);
    assert.equal((await station.slot('A')).prompt.id, second.id);
  });

  test('while one slot hangs another finishes, and its serial is refused in a third', async () => {
    const { station } = shared;
    await station.startUnit('A', 'SN-A');
    const hung = await station.startUnit('B', 'SN-B');
    const screen = await shared.open({ at: 'test/C' });
    await screen.scan('SN-A');
    await screen.see('.notice.bad', 'SN-A');
    assert.equal((await station.slot('C')).unit, null);
    await station.advance('A');
    await screen.see('.slot.good', 'Pass · SN-A');
    await screen.see('.slot.active', 'SN-B');
    assert.equal((await station.slot('B')).prompt.id, hung.id);
  });

  test('every kind of prompt fits the screen, and has its keys', async () => {
    const { station } = shared;
    const screen = await shared.open({ at: 'test/C' });
    const KEYS = { ok: 'Enter', yes: 'y', higher: 'ArrowRight', best: 'b' };
    const met = new Set();
    const kindOf = (prompt) =>
      `${prompt.kind} ${prompt.kind === 'vop' ? goodAnswer(prompt) : ''}`.trim();
    await station.startUnit('C', 'all-kinds');
    for (let prompt; (prompt = await station.advance('C', (next) => !met.has(kindOf(next))));) {
      met.add(kindOf(prompt));
      await screen.ready(prompt);
      await screen.checkLayout();
      await screen.press(KEYS[goodAnswer(prompt)] ?? goodAnswer(prompt));
      await station.nextPrompt('C', prompt);
    }
    assert.deepEqual([...met].sort(), [
      'count-dots',
      'examine',
      'indicator',
      'key',
      'vop best',
      'vop higher',
    ]);
    await screen.see('.verdict');
    const { steps } = (await station.slot('C')).result;
    for (const name of ['dot-count', 'keys', 'indicators'])
      assert.equal(steps.find((step) => step.name === name).verdict, 'pass', name);
  });

  test('a fault fails the unit, and its verdict sounds once', async () => {
    const { station } = shared;
    const screen = await shared.open({ at: 'test/A' });
    const notes = () => screen.page.evaluate(() => window.notesPlayed);
    await screen.button('fault.button').tap();
    await screen.page.getByRole('radio', { name: 'Dead controller' }).tap();
    await screen.button('action.apply').tap();
    await screen.scan('dead-one');
    await screen.see('.unit h1', 'dead-one');
    await station.advance('A');
    await screen.see('.verdict[data-verdict=fail]', 'Major defect');
    await screen.see('.reasons', 'item 11');
    await screen.see('.fault', 'Add a fault');
    await screen.checkLayout();
    assert.deepEqual(await notes(), ['square', 'square']);

    await screen.page.reload();
    await screen.button('sound.on').tap();
    await screen.see('.verdict');
    await station.startUnit('A', 'muted-one', ['dead']);
    await station.advance('A');
    await screen.see('.slot.bad', 'muted-one');
    assert.deepEqual(await notes(), []);
  });

  test('a numbered unit starts by one key, and abort asks first', async () => {
    const { station } = shared;
    const screen = await shared.open({ at: 'test/B' });
    await screen.press('F4');
    await screen.page.getByRole('checkbox').tap();
    await screen.page.locator('.option', { hasText: 'GFC2002B-YPOEJT' }).tap();
    await screen.see('.shell:not([inert]) button:not([aria-disabled])', 'Start the next unit');
    await screen.press('Enter');
    const { unit } = await eventually(
      async () => (await station.slot('B')).prompt && station.slot('B'),
    );
    await screen.see('.unit h1', unit.serial);
    await screen.press('F8');
    await screen.see('.dialog', unit.serial);
    assert.equal((await station.slot('B')).state, 'running');
    await screen.press('Enter');
    await screen.see('.verdict[data-verdict=aborted]');
    await screen.checkLayout();
  });

  test('a numbered unit that was aborted is tested again under its own number', async () => {
    const { station } = shared;
    const lot = { lot: 'N1', product: 'GFC2002B-YPOEJT', size: 8, simulated: true };
    await station.api('POST', '/lots', lot);
    await station.api('PUT', '/slots/B/job', { lot: 'N1', numbered: true });
    await station.startUnit('B');
    await station.clear();
    const screen = await shared.open({ at: 'test/B' });
    await screen.see('.pick', 'N1-0001');
    await screen.checkLayout();
    await screen.button('start.again').tap();
    await eventually(async () => (await station.slot('B')).unit?.serial === 'N1-0001');
    await station.advance('B');
    await screen.see('.verdict[data-verdict=pass]');
    await screen.button('start.again').waitFor({ state: 'detached' });
  });

  test('a locked slot and an unstored record show no verdict, and take no unit', async () => {
    const screen = await shared.open({ at: 'test/A' });
    const idle = await shared.station.slot('A');
    const result = { ...idle.result, verdict: 'pass' };
    const states = {
      locked: 'Do not touch the module',
      storing: 'no verdict until the record is stored',
    };
    for (const [state, advice] of Object.entries(states)) {
      await screen.pretend({ ...idle, state, trouble: `why it is ${state}`, result });
      await screen.see('.message', advice);
      await screen.see('.message', `why it is ${state}`);
      assert.equal(await screen.page.locator('.verdict, input[name=serial]').count(), 0);
      await screen.checkLayout();
      await screen.scan(state);
      await screen.see('.notice', `${state} was not started`);
    }
  });

  test('a supply that stays on locks the slot until it is switched off again', async () => {
    const { station } = shared;
    await station.startUnit('A', 'stuck', ['supply-stuck']);
    await station.advance('A');
    const screen = await shared.open({ at: 'test/A' });
    await screen.see('.message', 'may still be live');
    await screen.button('slot.switch-off').tap();
    await screen.see('.verdict', /error/i);
    assert.equal((await station.slot('A')).state, 'idle');
  });

  test("an instrument's reading is typed, and the probe is shown its place", async () => {
    const { station } = shared;
    await station.startUnit('A', 'by-hand');
    const screen = await shared.open({ at: 'test/A' });
    const slot = await station.slot('A');
    const sent = [];
    await screen.page.route('**/answer', (route) => {
      sent.push(route.request().postDataJSON());
      return route.fulfill({ json: {} });
    });
    const value = { id: 'v', kind: 'value', answers: [], label: 'supply current', unit: 'mA' };
    await screen.pretend({ ...slot, prompt: value });
    await screen.see('.ask', 'supply current');
    await screen.tapDigits('1.');
    await screen.scan('999');
    await screen.see('.notice', '999 was not started');
    await screen.press('5');
    await screen.ready(value);
    await screen.checkLayout();
    await screen.page.locator('[data-answer]').tap();

    const probe = {
      id: 'p',
      kind: 'probe',
      answers: ['ok'],
      name: 'top left corner',
      x: 0.1,
      y: 0.1,
    };
    await screen.pretend({ ...slot, prompt: probe });
    await screen.ready(probe);
    await screen.see('.ask', 'top left corner');
    await screen.checkLayout();
    await screen.press('Space');
    await eventually(() => sent.length === 2);
    assert.deepEqual(sent, [
      { prompt: 'v', answer: '1.5' },
      { prompt: 'p', answer: 'ok' },
    ]);
  });
});
