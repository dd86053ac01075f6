// The start-of-shift check of a slot's fixture. A golden unit is started like any other.

import { h } from '../core/dom.js';
import { refreshLater, remote } from '../core/remote.js';
import { formatTime } from '../i18n/format.js';
import { sentence } from '../i18n/sentences.js';
import { t, term } from '../i18n/strings.js';
import { closeDialog, openDialog } from '../ui/dialog.js';
import { badge, button, callout, simulatedMark } from '../ui/widgets.js';
import { slotRoute } from './slot.js';

/** @type {Record<string, Tone>} */
const TONES = { passed: 'good', failed: 'bad' };

/** @param {string} state of the check, or of one of its runs */
export const checkTone = (state) => TONES[state] ?? 'caution';

/**
 * @param {Slot} slot
 * @returns {ShiftCheck | undefined} nothing for a product that has no such check
 */
function checkOf(slot) {
  if (slot.kind === 'bench' || !slot.job) return undefined;
  // The query only keeps one product's answer from being shown for the next.
  const { data } = remote(
    `${slotRoute(slot, 'shift-check')}?${new URLSearchParams({ of: slot.job.product })}`,
  );
  if (data?.until) refreshLater();
  return data && (data.compulsory || data.units.length > 0) ? data : undefined;
}

/** @param {ShiftCheck} check */
function stateView({ state, why, until }) {
  const detail = until ? t('check.until', { time: formatTime(until) }) : sentence(why);
  return callout(checkTone(state), h('strong', null, term('check.state', state)), ' · ', detail);
}

/** @param {Slot} slot @returns {Child} while it stops other units, or has failed */
export function shiftCheckAlert(slot) {
  const check = checkOf(slot);
  const matters =
    check && (check.state === 'failed' || (check.state === 'due' && check.compulsory));
  return matters && h('div.shift-check', { role: 'alert' }, stateView(check));
}

/** @param {Slot} slot @param {(serial: string) => unknown} start */
function openCheck(slot, start) {
  /** @param {ShiftCheck['units'][number]} unit */
  const option = ({ id, kind, item, state, done }) =>
    button(
      [
        h(
          'strong',
          null,
          id,
          done && badge(t('check.done'), 'good'),
          state !== 'valid' && badge(term('sample.state', state), 'caution'),
        ),
        h(
          'small',
          null,
          kind === 'good' ? t('check.must-pass') : t('check.must-fail', { item: item ?? '' }),
        ),
      ],
      () => {
        closeDialog();
        start(id);
      },
      { class: 'option', off: state !== 'valid' },
    );
  openDialog(
    t('check.title'),
    () => {
      const check = checkOf(slot);
      return h(
        'div.dialog-list',
        null,
        check && [
          stateView(check),
          h('p', null, simulatedMark(check.simulated), ' ', t('check.advice')),
          h('div.options', null, check.units.map(option)),
        ],
      );
    },
    { wide: true },
  );
}

/** @param {Slot} slot @param {(serial: string) => unknown} start */
export function shiftCheckButton(slot, start) {
  const check = checkOf(slot);
  return (
    check &&
    button(t('check.title'), () => openCheck(slot, start), {
      icon: checkTone(check.state),
    })
  );
}
