// The screen in Chromium, with an operator's hands and a wedge scanner.

import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { after, afterEach, before } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { ENGINEER, Station } from './station.js';

export const WEB = new URL('../../../station/web/', import.meta.url);
export const strings = (language) =>
  JSON.parse(readFileSync(new URL(`locales/${language}.json`, WEB), 'utf8'));

/** Longer than the screen waits before it takes a key for a person's. */
const KEYSTROKE_MS = 130;

export function launchBrowser() {
  const executablePath = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
  assert.ok(executablePath, 'chromium is not on PATH');
  return chromium.launch({
    executablePath,
    args: ['--disable-gpu'],
    ignoreDefaultArgs: ['--hide-scrollbars'],
  });
}

export class Screen {
  problems = [];

  static async open(
    browser,
    station,
    { at = '', language = 'en', person = ENGINEER, viewport = { width: 1024, height: 600 } } = {},
  ) {
    const screen = new Screen();
    screen.words = strings(language);
    screen.context = await browser.newContext({
      viewport,
      hasTouch: true,
      locale: language,
      baseURL: station.url,
    });
    screen.context.setDefaultTimeout(20000);
    if (person)
      await screen.context.request.post('/api/v1/session', {
        data: { who: person.name, secret: person.secret },
      });
    const page = (screen.page = await screen.context.newPage());
    page.on('pageerror', (error) => screen.problems.push(error.stack));
    page.on('console', (message) => {
      // Chromium logs each refusal of the API, and those are for the screen to handle.
      const isRefusal =
        message.text().startsWith('Failed to load resource') &&
        message.location().url.includes('/api/v1/');
      if (message.type() === 'error' && !isRefusal) screen.problems.push(message.text());
    });
    await page.addInitScript(() => {
      window.notesPlayed = [];
      OscillatorNode.prototype.start = function () {
        window.notesPlayed.push(this.type);
      };
      OscillatorNode.prototype.stop = () => {};
      window.EventSource = class extends EventSource {
        constructor(url) {
          super(url);
          window.stream = this;
        }
      };
    });
    screen.devtools = await screen.context.newCDPSession(page);
    await page.goto(`/#/${at}`);
    await page.locator(person ? '.shell:not(.covered)' : 'form').waitFor();
    return screen;
  }

  /** Loads it afresh, which is much quicker than a new window. */
  async reopen(at) {
    await this.page.unrouteAll();
    await this.page.evaluate((hash) => {
      localStorage.clear();
      sessionStorage.clear();
      history.replaceState(null, '', hash);
    }, `#/${at}`);
    await this.page.reload();
    await this.see('.shell:not(.covered)');
    return this;
  }

  /** Fails on any script or CSP error since the last look. */
  checkConsole() {
    assert.deepEqual(this.problems.splice(0), []);
  }

  button(key) {
    const name = this.words[key] ?? key;
    return this.page
      .locator(':is(.shell:not([inert]), .entrance, .dialog, .notice)')
      .getByRole('button', { name, exact: true });
  }

  async fill(values) {
    for (const [name, value] of Object.entries(values))
      await this.page.locator(`input[name=${name}]`).fill(value);
  }

  /** Waits for it to be shown, with the text if one is given. */
  see(selector, hasText) {
    return this.page.locator(selector, { hasText }).first().waitFor();
  }

  /**
   * Sends keys without waiting for each, and with time stamps, so that load does not change their
   * pace.
   */
  async burst(keys, gap = 8) {
    const start = Date.now() - gap * keys.length;
    const sent = keys.flatMap((key, i) => {
      const event = { ...key, timestamp: (start + gap * i) / 1000 };
      return ['keyDown', 'keyUp'].map((type) =>
        this.devtools.send('Input.dispatchKeyEvent', { ...event, type }),
      );
    });
    await Promise.all(sent);
  }

  scan(text, suffix = [ENTER], gap) {
    return this.burst([...[...text].map((key) => ({ key, text: key })), ...suffix], gap);
  }

  /** Hands the screen a slot's state that only a real fixture or a full disk would bring about. */
  pretend(slot) {
    return this.page.evaluate((state) => {
      const data = JSON.stringify({ ...state, revision: Date.now() });
      window.stream.dispatchEvent(new MessageEvent('slot', { data }));
    }, slot);
  }

  /** At a person's pace. */
  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await sleep(KEYSTROKE_MS);
    }
  }

  /** Waits until that prompt is shown, and takes answers. */
  ready(prompt) {
    return this.see(`[data-prompt="${prompt.id}"] [data-answer]:not([aria-disabled])`);
  }

  /** Taps the drawing, in mm from the module's top left. */
  async tapPlace(x, y) {
    const drawing = this.page.locator('svg.drawing');
    const at = await drawing.evaluate(
      (svg, place) => new DOMPoint(...place).matrixTransform(svg.getScreenCTM()).toJSON(),
      [x, y],
    );
    await this.page.touchscreen.tap(at.x, at.y);
  }

  async tapDigits(digits) {
    for (const digit of digits)
      await this.page.locator('.keypad').getByRole('button', { name: digit, exact: true }).tap();
  }

  /** Nothing runs off the side, testing does not scroll, and every target suits a glove. */
  async checkLayout() {
    const faults = await this.page.evaluate(() => {
      const found = [];
      const name = (element) =>
        `${element.tagName} ${element.className} "${element.textContent.slice(0, 30)}"`;
      for (const element of document.querySelectorAll(
        'html, main, .dialog, .stage, .answers, .verdict, .editor',
      )) {
        const mayScroll = element.matches('main:not(.page-test)');
        if (element.scrollWidth > element.clientWidth + 1) found.push(`too wide: ${name(element)}`);
        if (!mayScroll && element.scrollHeight > element.clientHeight + 1)
          found.push(`too tall: ${name(element)}`);
      }
      for (const element of document.querySelectorAll(
        'button, a.button, nav a, .tabs a, select, input:is([type=text], [type=password]), .choice',
      )) {
        const { width, height } = element.getBoundingClientRect();
        if (element.checkVisibility() && Math.min(width, height) < 47.9)
          found.push(`too small: ${name(element)}`);
      }
      return found;
    });
    assert.deepEqual(faults, []);
  }
}

export const ENTER = { key: 'Enter', code: 'Enter', text: '\r', windowsVirtualKeyCode: 13 };

/** One daemon and one browser for a file's tests. Each test starts with idle slots. */
export function useStation(options, prepare = async () => {}) {
  const others = [];
  let usual;
  const shared = {
    async open({ at = '', person }) {
      if (person === undefined && usual) return usual.reopen(at);
      const screen = await Screen.open(shared.browser, shared.station, { at, person });
      if (person === undefined) usual = screen;
      else others.push(screen);
      return screen;
    },
  };
  before(async () => {
    [shared.station, shared.browser] = await Promise.all([Station.start(options), launchBrowser()]);
    await prepare(shared.station);
  });
  afterEach(async () => {
    const closed = others.splice(0);
    await Promise.all(closed.map((screen) => screen.context.close()));
    await shared.station.clear();
    for (const screen of [usual, ...closed]) screen?.checkConsole();
  });
  after(() => Promise.all([shared.browser?.close(), shared.station?.stop()]));
  return shared;
}
