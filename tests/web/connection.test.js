// Stale state is never shown as live.

import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { useStation } from './support/screen.js';

describe('the connection', () => {
  const shared = useStation({}, (station) =>
    station.api('PUT', '/slots/1/job', { product: 'GFC2002B-YPOEJT' }),
  );

  test('a silent station is covered and takes no answer, and the screen returns through a 503', async () => {
    const { station } = shared;
    const prompt = await station.startUnit('1', 'frozen');
    const screen = await shared.open({ at: 'test/1' });
    await screen.ready(prompt);
    await screen.page.route(
      '**/events',
      (route) => route.fulfill({ status: 503, json: { error: 'crowded', code: 'crowded' } }),
      { times: 1 },
    );
    station.process.kill('SIGSTOP');
    try {
      await screen.see('.cover', 'No connection');
      assert.equal(await screen.page.locator('.stage').isVisible(), false);
      await screen.press('Enter');
      await screen.scan('SN-1');
      await screen.see('.notice', 'there is no connection');
    } finally {
      station.process.kill('SIGCONT');
    }
    await screen.ready(prompt);
    assert.equal((await station.slot('1')).prompt.id, prompt.id);
  });

  test('after a restart the old prompt is gone, and the next unit is followed live', async () => {
    const { station } = shared;
    const prompt = await station.startUnit('1', 'restarted');
    const screen = await shared.open({ at: 'test/1' });
    await screen.ready(prompt);
    await station.halt();
    await screen.see('.cover', 'No connection');
    await station.launch();
    await screen.see('input[name=serial]');
    await screen.scan('afterwards');
    await screen.see('.unit h1', 'afterwards');
    await screen.ready(await station.nextPrompt('1'));
    await screen.page.goto('/#/history/restarted');
    await screen.see('.record', 'Aborted');
  });
});
