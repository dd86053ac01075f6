// Signs out a screen that has been left alone with more rights than an operator's.

import { t } from '../i18n/strings.js';
import { notify } from '../ui/notice.js';
import { session, signOut } from './session.js';

const LOOK_MS = 1000;
const MINUTE_MS = 60000;

/** Stored, since tabs share one session and a reload is no sign of life. */
const USED_AT = 'used-at';

const noteUse = () => localStorage.setItem(USED_AT, String(Date.now()));

function isOverdue() {
  if (localStorage.getItem(USED_AT) === null) noteUse();
  const minutes = session()?.idle_minutes;
  const usedAt = Number(localStorage.getItem(USED_AT));
  // A clock that is set back must not keep the session open.
  return minutes && Math.abs(Date.now() - usedAt) >= minutes * MINUTE_MS;
}

async function look() {
  try {
    if (isOverdue()) {
      await signOut();
      notify(t('sign-in.idle'), { lasting: true });
    }
  } catch {
    // The station is out of reach, and the screen covered. The next look tries again.
  }
  setTimeout(look, LOOK_MS);
}

export function watchForIdleness() {
  // Whoever comes too late does not bring the session back to life.
  for (const type of ['keydown', 'pointerdown', 'wheel'])
    addEventListener(type, () => isOverdue() || noteUse(), { capture: true, passive: true });
  look();
}
