import { redraw } from '../core/redraw.js';

/** Notes as [hertz, seconds]. They differ in tune and timbre, to be told apart on a loud floor. */
const TUNES = /** @type {const} */ ({
  pass: {
    wave: 'sine',
    notes: [
      [880, 0.11],
      [1320, 0.22],
    ],
  },
  fail: {
    wave: 'square',
    notes: [
      [220, 0.28],
      [165, 0.5],
    ],
  },
  undecided: {
    wave: 'triangle',
    notes: [
      [587, 0.13],
      [587, 0.13],
      [587, 0.13],
    ],
  },
  refused: { wave: 'triangle', notes: [[311, 0.16]] },
});
const REST_S = 0.03;

/** @type {AudioContext | undefined} */
let context;

export const isMuted = () => localStorage.getItem('muted') === 'yes';

export function toggleMuted() {
  localStorage.setItem('muted', isMuted() ? 'no' : 'yes');
  redraw();
}

/** @param {keyof typeof TUNES} name */
export function play(name) {
  // Before the first touch or key a browser would keep the sound, and play it late.
  if (isMuted() || navigator.userActivation?.hasBeenActive === false) return;
  context ??= new AudioContext();
  const { wave, notes } = TUNES[name];
  let at = context.currentTime;
  for (const [frequency, seconds] of notes) {
    const oscillator = new OscillatorNode(context, { type: wave, frequency });
    const envelope = new GainNode(context, { gain: 0 });
    envelope.gain.setTargetAtTime(wave === 'square' ? 0.15 : 0.4, at, 0.005);
    envelope.gain.setTargetAtTime(0, at + seconds - REST_S, 0.01);
    oscillator.connect(envelope).connect(context.destination);
    oscillator.start(at);
    at += seconds + REST_S;
    oscillator.stop(at);
  }
}
