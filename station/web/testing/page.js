// Testing: all slots at a glance, and one in focus.

import { explain, request } from '../core/api.js';
import { h } from '../core/dom.js';
import { slots, takeSlot } from '../core/live.js';
import { productError, productOf } from '../core/products.js';
import { dropDraft, hasDraft } from '../defects/draft.js';
import { rulingsView } from '../defects/rulings.js';
import { sentence } from '../i18n/sentences.js';
import { t, term } from '../i18n/strings.js';
import { closeDialog, openDialog } from '../ui/dialog.js';
import { icon } from '../ui/icons.js';
import { attempt } from '../ui/notice.js';
import { button, callout, simulatedMark, verdictBadge } from '../ui/widgets.js';
import { promptInView } from './answer.js';
import { driftView } from './drift.js';
import { isEntering } from './examine.js';
import { describeJob, openJobChooser } from './job.js';
import { progressView } from './progress.js';
import { promptKey, promptView } from './prompts.js';
import { readingsView } from './readings.js';
import { shiftCheckAlert, shiftCheckButton } from './shift-check.js';
import { focusedSlot, slotRoute } from './slot.js';
import { start, startBar, takeScan, typeSerial } from './start.js';
import { stepList } from './steps.js';
import { slotStrip } from './strip.js';
import { verdictView } from './verdict.js';

/** @import { Asking } from './examine.js' */

/** Serials differ at their ends, so a long one is set small rather than cut short. */
const LONG_SERIAL = 24;

/** @type {?Asking} as last drawn, which is what a key is meant for */
let asking = null;

/** @param {Slot} slot @param {Unit} unit */
function confirmAbort(slot, unit) {
  const abort = () => {
    closeDialog();
    dropDraft(unit);
    attempt(() => request('POST', slotRoute(slot, 'abort'), { unit: unit.id }));
  };
  openDialog(t('abort.title', { serial: unit.serial }), () => [
    h(
      'div.dialog-list',
      null,
      h('p', null, t('abort.advice')),
      hasDraft(unit) && callout('caution', t('abort.draft')),
    ),
    h('footer', null, button(t('abort.action'), abort, { shortcut: 'Enter', class: 'danger' })),
  ]);
}

/** @param {Slot} slot */
function header(slot) {
  const { unit, job } = slot;
  const tested = unit ?? slot.result;
  const title = tested?.serial ?? job?.product ?? t('slot.no-job');
  const canAbort = unit && (slot.state === 'running' || slot.state === 'awaiting-start');
  return h(
    'header.unit',
    null,
    h(
      'div',
      null,
      h('h1', { class: title.length > LONG_SERIAL && 'long' }, title),
      tested &&
        h(
          'p',
          null,
          [
            tested.product,
            tested.purpose ? t('check.title') : unit && job && describeJob({ ...job, ...unit }),
          ]
            .filter(Boolean)
            .join(' · '),
        ),
    ),
    simulatedMark(tested?.simulated || slot.kind === 'simulator'),
    h(
      'div.actions',
      null,
      canAbort && button(t('abort.action'), () => confirmAbort(slot, unit), { shortcut: 'F8' }),
      slot.state === 'idle' && shiftCheckButton(slot, (serial) => start(slot, serial)),
      !unit &&
        job &&
        button(
          job.lot || job.work_order ? describeJob(job) : job.product,
          () => openJobChooser(slot),
          { shortcut: 'F4', class: 'job' },
        ),
    ),
  );
}

/**
 * @param {Tone} tone
 * @param {import('../ui/icons.js').IconName} picture
 * @param {string} title
 * @param {...Child} more
 */
function message(tone, picture, title, ...more) {
  return h('div.message', { class: tone }, icon(picture), h('h2', null, title), ...more);
}

/** @param {Slot} slot one that takes no unit, and has none to ask about */
function haltedView(slot) {
  const { state } = slot;
  const serious = state === 'locked' || state === 'storing';
  const switchOff = () =>
    attempt(async () => takeSlot(await request('POST', slotRoute(slot, 'off'))));
  return message(
    serious ? 'caution' : 'plain',
    state === 'locked' ? 'lock' : serious ? 'caution' : 'waiting',
    term('state', state),
    h('p', null, term('halt', state)),
    state === 'locked' && slot.result && verdictBadge(slot.result.verdict, slot.result.class),
    slot.trouble && h('p.trouble', null, sentence(slot.trouble)),
    state === 'locked' && button(t('slot.switch-off'), switchOff, { class: 'primary' }),
  );
}

/** @param {Slot} slot */
function idleView(slot) {
  const { job, result } = slot;
  if (!job) {
    const choose = button(t('job.choose'), () => openJobChooser(slot), {
      shortcut: 'Enter',
      class: 'primary',
    });
    return message('plain', 'lots', t('job.needed'), h('p', null, t('job.needed-advice')), choose);
  }
  const advice = !job.numbered
    ? t('start.advice')
    : slot.foot_switch
      ? t('start.advice-foot')
      : t('start.advice-numbered');
  const ready = message(
    'plain',
    job.numbered ? 'active' : 'scan',
    term('state', 'idle'),
    h('p', null, advice),
  );
  return [...(result ? verdictView(result) : [ready, null]), shiftCheckAlert(slot), startBar(slot)];
}

/** @param {Unit} unit */
function workingView(unit) {
  const step = unit.steps.find(({ verdict }) => verdict === 'running');
  const error = productError(unit);
  return [
    h(
      'header.ask',
      null,
      h('h2', null, step ? term('step', step.name) : term('state', 'running')),
      h('p', null, t('unit.working')),
    ),
    h('div.working'),
    h(
      'div.details',
      null,
      error ? callout('bad', explain(error)) : null,
      rulingsView(unit.rulings),
      readingsView(unit.steps),
    ),
  ];
}

/** @param {Slot} slot */
function stageView(slot) {
  const halted = slot.state !== 'idle' && slot.state !== 'running';
  const trouble =
    !halted &&
    slot.trouble &&
    h('div.trouble', { role: 'alert' }, callout('caution', sentence(slot.trouble)));
  let content;
  if (halted) content = haltedView(slot);
  else if (asking) content = promptView(asking);
  else content = slot.unit ? workingView(slot.unit) : idleView(slot);
  return h(
    'section.stage',
    { 'data-prompt': asking?.prompt.id, 'data-kind': asking?.prompt.kind },
    trouble,
    content,
  );
}

/** @type {Page} */
export const testingPage = {
  view() {
    const slot = focusedSlot();
    if (!slot) return null;
    const { unit } = slot;
    const tested = unit ?? slot.result;
    const product = tested && productOf(tested);
    const prompt = product ? promptInView(slot) : null;
    asking = unit && prompt && product ? { slot, unit, prompt, product } : null;
    const side = [
      progressView(slot),
      driftView(slot),
      tested && tested.steps.length > 0 && stepList(tested.steps),
    ];
    return [
      slotStrip(slots(), slot),
      header(slot),
      h(
        'div.work',
        { key: slot.slot },
        stageView(slot),
        side.some(Boolean) && !(asking && isEntering(asking)) && h('aside', null, side),
      ),
    ];
  },

  onScan(text, ended) {
    const slot = focusedSlot();
    if (slot) takeScan(slot, text, ended);
  },

  onKey(key) {
    if (asking) return promptKey(asking, key);
    return key.length === 1 && key !== ' ' && typeSerial(key);
  },
};
