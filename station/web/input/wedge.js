// Tells a keyboard-wedge scanner from a person, by timing alone. It knows nothing of the document.
//
// Outside a text field, each character is held back until it is clear that no other follows at a
// scanner's pace. So no part of a scan is ever acted on as a key. Inside a field characters cannot
// be held, because an input method needs them, and a scan is recognised at its Enter.

/** Keys closer than this are not a person's separate presses. */
const GAP_MS = 80;
/** A scan can stall for this long, as over Bluetooth, and still be one scan. */
export const PAUSE_MS = 400;
/** Nobody types this fast on average, up to and including Enter. */
const FIELD_PACE_MS = 40;
/** So many characters in a row at a scanner's pace are a scan, even with no Enter. */
const BURST_LENGTH = 4;
const LATE_MS = 20;

/** @typedef {{character: string, at: number}} Keystroke */

export class Wedge {
  /** @type {Keystroke[]} since the last pause */
  #trail = [];
  /** @type {Keystroke[]} the end of the trail, not yet handed on */
  #held = [];
  #run = 0;
  #burst = false;
  #scannedAt = -Infinity;
  #timer = 0;
  #listener;

  /**
   * @param {object} listener
   * @param {(text: string, ended: boolean) => void} listener.onScan
   * @param {(character: string, at: number, hurried: boolean) => void} listener.onCharacter a
   *   person's;
   *   `hurried` if it came too close to another to be a deliberate answer
   */
  constructor(listener) {
    this.#listener = listener;
  }

  /** @param {number} at */
  #gapBefore(at) {
    return at - (this.#trail.at(-1)?.at ?? -Infinity);
  }

  /** @param {number} at whether a key at this time would be the first of its trail */
  startsAfresh(at) {
    return this.#gapBefore(at) > PAUSE_MS;
  }

  /** @param {number} at whether a control key at this time is part of a scan, or its suffix */
  isScanning(at) {
    return (this.#burst && this.#held.length > 0) || at - this.#scannedAt <= GAP_MS;
  }

  /**
   * @param {string} character
   * @param {number} at
   * @param {boolean} inField
   */
  character(character, at, inField) {
    if (this.startsAfresh(at)) this.interrupt();
    this.#run = this.#gapBefore(at) <= GAP_MS ? this.#run + 1 : 1;
    if (this.#run === 1 && !this.#burst) this.#settle();
    this.#burst ||= this.#run >= BURST_LENGTH;
    this.#trail.push({ character, at });
    if (inField) return;
    this.#held.push({ character, at });
    this.#settleAfter(this.#burst ? PAUSE_MS : GAP_MS);
  }

  /**
   * Takes Enter or Tab.
   * @param {number} at
   * @param {boolean} inField
   * @returns {boolean} whether it was the scanner's, and must have no other effect
   */
  terminator(at, inField) {
    if (this.#trail.length === 0) return at - this.#scannedAt <= PAUSE_MS; // the LF of CR LF
    if (!this.#endsScan(at, inField)) {
      this.interrupt();
      return false;
    }
    const text = this.#text();
    this.#reset();
    this.#scannedAt = at;
    this.#listener.onScan(text, true);
    return true;
  }

  /** Any other key ends the trail, and what was held is handed on first. */
  interrupt() {
    this.#settle();
    this.#reset();
  }

  /** @param {number} at @param {boolean} inField */
  #endsScan(at, inField) {
    if (inField) return (at - this.#trail[0].at) / this.#trail.length <= FIELD_PACE_MS;
    if (this.#burst) return this.#held.length > 0 || !this.startsAfresh(at);
    return this.#run === this.#trail.length && this.#gapBefore(at) <= GAP_MS;
  }

  /** @param {number} delay */
  #settleAfter(delay) {
    const due = performance.now() + delay;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      // A late timer means a stalled browser, and the rest of a scan may be waiting in its queue.
      if (performance.now() - due > LATE_MS) this.#timer = setTimeout(() => this.#settle(), GAP_MS);
      else this.#settle();
    }, delay);
  }

  /** The trail is kept: keys that were only delayed on their way here still belong to it. */
  #settle() {
    clearTimeout(this.#timer);
    const held = this.#held.splice(0);
    if (this.#burst && held.length > 0) return this.#listener.onScan(this.#text(), false);
    for (const key of held) this.#listener.onCharacter(key.character, key.at, held.length > 1);
  }

  #text() {
    return this.#trail.map((key) => key.character).join('');
  }

  #reset() {
    clearTimeout(this.#timer);
    this.#trail = [];
    this.#held = [];
    this.#burst = false;
  }
}
