// The real daemon, on loopback, with a data folder of its own.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const ENGINEER = { name: 'engineer', secret: '246810' };

/** Polls until `probe` gives something. */
export async function eventually(probe, what = String(probe)) {
  for (const deadline = Date.now() + 20000; Date.now() < deadline; await sleep(15)) {
    const found = await probe();
    if (found) return found;
  }
  assert.fail(`never came true: ${what}`);
}

export class Station {
  data = mkdtempSync(join(tmpdir(), 'lcdqc-web-'));

  static async start({ settings, setUp = true } = {}) {
    assert.ok(process.env.LCDQC, 'set LCDQC to the lcdqc binary');
    const station = new Station();
    if (settings) writeFileSync(join(station.data, 'station.yaml'), settings);
    await station.launch();
    if (setUp)
      station.token = (await station.api('POST', '/setup', { ...ENGINEER, token: true })).token;
    return station;
  }

  /** After a stop, on the same port. */
  async launch() {
    const listen = this.url ? new URL(this.url).host : '127.0.0.1:0';
    this.process = spawn(process.env.LCDQC, [
      'serve',
      '--data',
      this.data,
      '--listen',
      listen,
      '--json',
    ]);
    this.exited = once(this.process, 'exit');
    let [output, log] = ['', ''];
    this.process.stdout.on('data', (chunk) => (output += chunk));
    this.process.stderr.on('data', (chunk) => (log += chunk));
    await eventually(
      () => output.trimEnd().endsWith('}') || this.process.exitCode !== null,
      'the daemon listens',
    );
    assert.equal(this.process.exitCode, null, log);
    this.url = new URL(JSON.parse(output).url).origin;
  }

  async halt() {
    this.process.kill('SIGCONT');
    this.process.kill('SIGTERM');
    await this.exited;
  }

  async stop() {
    await this.halt();
    rmSync(this.data, { recursive: true, force: true });
  }

  async signIn(person = ENGINEER) {
    this.token = null;
    this.token = (
      await this.api('POST', '/session', { who: person.name, secret: person.secret, token: true })
    ).token;
  }

  async api(method, route, body) {
    const response = await fetch(`${this.url}/api/v1${route}`, {
      method,
      headers: {
        ...(this.token && { Authorization: `Bearer ${this.token}` }),
        ...(body && { 'Content-Type': 'application/json' }),
      },
      body: body && JSON.stringify(body),
    });
    const answer = await response.json();
    assert.ok(response.ok, `${method} ${route}: ${JSON.stringify(answer)}`);
    return answer;
  }

  slot(name) {
    return this.api('GET', `/slots/${name}`);
  }

  async startUnit(name, serial, faults) {
    await this.api('POST', `/slots/${name}/start`, { serial, faults });
    return this.nextPrompt(name);
  }

  /** The open prompt, if it is not `after`; null once the unit has left the slot. */
  async nextPrompt(name, after) {
    const slot = await eventually(async () => {
      const now = await this.slot(name);
      return (!now.unit || (now.prompt && now.prompt.id !== after?.id)) && now;
    });
    return slot.prompt;
  }

  /** Answers as a good unit's operator would, until a prompt is `wanted` or the unit is done. */
  async advance(name, wanted = () => false) {
    let prompt = await this.nextPrompt(name);
    while (prompt && !wanted(prompt)) {
      await this.api('POST', `/slots/${name}/answer`, {
        prompt: prompt.id,
        answer: goodAnswer(prompt),
      });
      prompt = await this.nextPrompt(name, prompt);
    }
    return prompt;
  }

  /** Leaves every slot idle, for the next test. */
  async clear() {
    for (const { slot, unit } of (await this.api('GET', '/slots')).slots) {
      if (unit) await this.api('POST', `/slots/${slot}/abort`, { unit: unit.id });
      await eventually(async () => !(await this.slot(slot)).unit);
    }
  }
}

export function goodAnswer(prompt) {
  if (prompt.kind === 'indicator') return 'yes';
  if (prompt.kind === 'vop') return prompt.number > prompt.of / 2 ? 'best' : 'higher';
  return prompt.kind === 'count-dots' ? String(countBlots(prompt.glass)) : 'ok';
}

/** Counts solid rectangles by their top left corners. */
function countBlots({ width, height, dots }) {
  const bytes = Buffer.from(dots, 'base64');
  const isSet = (x, y) =>
    x >= 0 && y >= 0 && bytes[(y * width + x) >> 3] & (0x80 >> ((y * width + x) & 7));
  let count = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      count += isSet(x, y) && !isSet(x - 1, y) && !isSet(x, y - 1) ? 1 : 0;
  }
  return count;
}
