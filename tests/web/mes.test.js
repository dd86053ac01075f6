// The MES on the screen: parked messages, a refused sign-in, and a work order that fills in a lot.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { after, describe, test } from 'node:test';
import { useStation } from './support/screen.js';
import { eventually } from './support/station.js';

const product = 'GFG192065A-BNFE';
const REFUSAL = '<b>unknown</b> work order';
const mes = { status: 400, taken: [] };

const server = createServer(async (request, response) => {
  const answer = (status, body) => response.writeHead(status).end(body);
  if (request.url === '/orders/W1')
    return answer(200, JSON.stringify({ product, size: 60, customer: 'Acme', date_code: '2651' }));
  if (request.url.startsWith('/orders/')) return answer(404);
  if (request.url.startsWith('/serials/'))
    return answer(200, JSON.stringify({ allowed: request.url !== '/serials/BAD', reason: 'scrap' }));
  const message = JSON.parse(await text(request));
  if (mes.status === 200) mes.taken.push(message.unit.serial);
  return answer(mes.status, mes.status === 400 ? REFUSAL : '');
}).listen(0, '127.0.0.1');
await once(server, 'listening');
const url = `http://127.0.0.1:${server.address().port}`;

describe('the MES', () => {
  const ask = { order_url: `${url}/orders/{order}`, serial_url: `${url}/serials/{serial}` };
  const settings = { destinations: [{ name: 'plant', url, include_simulated: true }], ask: { ...ask, offline: 'stop' } };
  const shared = useStation({ settings: JSON.stringify({ mes: settings }) });
  after(() => server.close());

  async function atBench(serial) {
    await shared.station.startUnit('bench', serial);
    await shared.station.advance('bench');
  }

  test('a scanned work order fills in the lot', async () => {
    const screen = await shared.open({ at: 'lots' });
    await screen.button('lot.open').tap();
    await screen.see('small', 'The MES fills in the rest');
    await screen.scan('L1');
    await screen.scan('W2');
    await screen.see('[role=status]', 'the MES knows no work order W2');
    await screen.page.locator('[name=work_order]').focus();
    await screen.scan('W1');
    await screen.see('[role=status]', 'Filled in from the MES');
    await screen.checkLayout();
    await screen.button('lot.open-action').tap();
    await screen.see('.page-head', 'L1');
    const lot = await shared.station.api('GET', '/lots/L1');
    assert.deepEqual(
      [lot.product, lot.size, lot.customer, lot.date_code],
      [product, 60, 'Acme', '2651'],
    );
  });

  test('what is parked calls for someone, is read, and is sent again', async () => {
    await shared.station.api('PUT', '/slots/bench/job', { lot: 'L1' });
    const screen = await shared.open({ at: 'lots' });
    await atBench('U1');
    await atBench('U2');
    await screen.page.locator('.rail .calling', { hasText: 'MES' }).tap();
    await screen.see('tr', `Unit · L1 · U2 SIMULATEDplantHTTP 400: ${REFUSAL}`);
    await screen.checkLayout();
    await screen.button('mes.read').first().tap();
    await screen.see('pre', '"serial": "U1"');
    await screen.checkLayout();

    mes.status = 401;
    await screen.button('mes.retry').tap();
    await screen.see('.callout.bad', 'Tell factory IT');
    await screen.checkLayout();
    mes.status = 200;
    await screen.button('mes.push').tap();
    await screen.see('tr', 'plantOK101');
    await screen.button('mes.retry-all').tap();
    await screen.see('tr', 'plantOK200');
    assert.deepEqual(mes.taken, ['U1', 'U2']);
    await eventually(async () => (await screen.page.locator('.rail .calling').count()) === 0);
  });
});
