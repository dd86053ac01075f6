// Starting a unit: by a scan, a typed serial, or the key of a numbered job.

import { request } from '../core/api.js';
import { h, reachable } from '../core/dom.js';
import { slots, takeSlot } from '../core/live.js';
import { go } from '../core/router.js';
import { t } from '../i18n/strings.js';
import { guard, isGuarded } from '../input/guard.js';
import { valuesOf } from '../ui/form.js';
import { icon } from '../ui/icons.js';
import { attempt, dismissNotice, notify } from '../ui/notice.js';
import { button } from '../ui/widgets.js';
import { clearFaults, faultButton, plannedFaults } from './faults.js';
import { unfinishedUnit } from './progress.js';
import { slotName, slotRoute } from './slot.js';

const MOST_OFFERS = 3;

const serialBox = () =>
  /** @type {HTMLInputElement | undefined} */ (reachable('input[name=serial]'));

/** @param {Slot} slot @param {string} [serial] */
export function start(slot, serial) {
  guard();
  return attempt(async () => {
    takeSlot(
      await request('POST', slotRoute(slot, 'start'), { serial, faults: plannedFaults(slot) }),
    );
    clearFaults(slot);
    dismissNotice();
    go('test', slot.slot);
    reachable('main')?.focus();
  });
}

/**
 * The operator may have the wrong slot in view, so another slot takes the serial only if asked to.
 * @param {Slot} slot
 * @param {string} serial
 * @param {boolean} whole
 */
function refuseScan(slot, serial, whole) {
  const inUse = slots().some((other) => other.unit?.serial === serial);
  const free = slots().filter((other) => whole && !inUse && other.state === 'idle' && other.job);
  const offers = free.slice(0, MOST_OFFERS).map((other) => ({
    label: t('scan.start-in', { slot: slotName(other) }),
    onPress: () => start(other, serial),
  }));
  const values = { serial, slot: slotName(slot) };
  notify(slot.job ? t('scan.busy', values) : t('scan.no-job', values), { offers });
}

/**
 * @param {Slot} slot
 * @param {string} serial
 * @param {boolean} ended
 */
export function takeScan(slot, serial, ended) {
  if (slot.state !== 'idle' || !slot.job) return refuseScan(slot, serial, ended);
  if (ended) return void start(slot, serial);
  // With no Enter it may be only part of a serial, so a person confirms it.
  const box = serialBox();
  if (box) box.value = '';
  if (!typeSerial(serial)) notify(t('scan.not-here'));
}

/**
 * Typing goes to the serial's box without a tap on it first.
 * @param {string} text
 * @returns {boolean} whether there is such a box
 */
export function typeSerial(text) {
  const box = serialBox();
  if (!box) return false;
  box.value += text;
  box.focus();
  return true;
}

/** @param {Slot} slot */
function serialForm(slot) {
  /** @param {SubmitEvent} event */
  const onsubmit = (event) => {
    event.preventDefault();
    const { serial = '' } = valuesOf(/** @type {HTMLFormElement} */ (event.currentTarget));
    // One Enter too many on the last prompt is not an empty scan.
    if (serial || !isGuarded()) start(slot, serial);
  };
  const label = slot.result ? t('start.scan-next') : t('start.scan');
  return h(
    'form.serial',
    { onsubmit, key: slot.result?.id },
    h(
      'label',
      null,
      icon('scan'),
      h('input', {
        name: 'serial',
        placeholder: label,
        'aria-label': t('unit.serial'),
        autocomplete: 'off',
        spellcheck: 'false',
      }),
    ),
    button(t('start.action'), () => {}, { type: 'submit', shortcut: 'Enter', class: 'primary' }),
  );
}

/** @param {Slot} slot idle, and with a job */
export function startBar(slot) {
  const options = { shortcut: 'Enter', class: 'primary grow', off: isGuarded() };
  // A numbered unit bears nothing that could be scanned again.
  const again = slot.job?.numbered && unfinishedUnit(slot);
  return h(
    'div.answers',
    null,
    slot.kind === 'simulator' && faultButton(slot),
    again && button(t('start.again'), () => start(slot, again), { off: isGuarded() }),
    slot.job?.numbered ? button(t('start.next'), () => start(slot), options) : serialForm(slot),
  );
}
