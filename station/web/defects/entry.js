// Defect entry: the place, the item, its size, and at once whether it counts.

import { request } from '../core/api.js';
import { h, reachable } from '../core/dom.js';
import { takeSlot } from '../core/live.js';
import { sentence } from '../i18n/sentences.js';
import { t, term, worded } from '../i18n/strings.js';
import { guard, isGuarded } from '../input/guard.js';
import { canAnswer, isOpen } from '../testing/answer.js';
import { slotRoute } from '../testing/slot.js';
import { isTyping } from '../ui/keypad.js';
import { attempt } from '../ui/notice.js';
import { button, callout } from '../ui/widgets.js';
import { beginDraft, draftFor, dropDraft } from './draft.js';
import { drawingView } from './drawing.js';
import { editorView } from './editor.js';
import { covers, likeliestItems } from './likely.js';
import { findingsView, rulingsView } from './rulings.js';

/** @import { Asking } from '../testing/examine.js' */
/** @import { Draft } from './draft.js' */

/** @type {Record<string, Point>} */
const ARROWS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const STEP_MM = 1;
const STRIDE_MM = 5;

/** @param {Asking} asking */
export function undoButton({ slot, prompt }) {
  const { id, findings = [] } = prompt;
  const undo = () => {
    guard();
    attempt(async () =>
      takeSlot(
        await request('PUT', slotRoute(slot, 'findings'), {
          prompt: id,
          findings: findings.slice(0, -1),
        }),
      ),
    );
  };
  return (
    findings.length > 0 &&
    button(t('entry.undo'), undo, { key: 'undo', shortcut: 'F9', off: !canAnswer(slot, prompt) })
  );
}

/** @param {Asking} asking @param {Draft | undefined} draft */
function itemList(asking, draft) {
  const { slot, prompt, product } = asking;
  const zone = draft?.zone;
  const buttons = likeliestItems(product, zone, prompt.sight).map((item) =>
    button(
      [
        h('b', null, item.item),
        h('strong', null, worded(item.name)),
        h('em', { class: item.class }, term('class', item.class)),
        h('small', null, worded(item.criterion)),
      ],
      () => isOpen(slot, prompt) && beginDraft(asking).choose(item),
      { class: covers(item, zone) ? 'item' : 'item unlikely', 'data-item': item.item },
    ),
  );
  return h(
    'div.items',
    { key: zone?.zone, role: 'group', 'aria-label': t('entry.items') },
    buttons,
  );
}

/** @param {Draft | undefined} draft */
function placeLine(draft) {
  const { point } = draft?.state ?? {};
  if (!point) return h('p.place', null, t('entry.tap'));
  const zone = draft?.zone;
  return h(
    'p.place',
    null,
    zone && h('strong', null, `${t('entry.zone', { zone: zone.zone })} ${worded(zone.name)}`),
    ` x ${point.x} · y ${point.y} mm`,
  );
}

/**
 * The ruling on the finding in hand, as it is typed.
 * @param {Draft} draft
 * @param {Item} item
 */
function liveRuling(draft, item) {
  if (draft.complaint) return callout('bad', draft.complaint);
  const problem = draft.preview?.entry.problem;
  if (draft.preview && !problem) {
    const own = draft.preview.rulings.filter((ruling) => ruling.item === item.item);
    const before = draft.asking.unit.rulings.map(({ reason }) => reason);
    const changed = own.filter(
      ({ reason, outcome }) => outcome !== 'allowed' || !before.includes(reason),
    );
    return rulingsView(changed.length > 0 ? changed : own);
  }
  // "0." is on its way to being a size, and earns no complaint yet.
  const isWrong = problem && !/^[0.,]*$/.test(draft.state.values[problem.field] ?? '');
  return isWrong
    ? callout('caution', sentence(problem.error))
    : h('p.criterion', null, worded(item.criterion));
}

function focusItems() {
  reachable('.items button')?.focus();
}

/**
 * While a finding is in hand there is no Pass to press.
 * @param {Draft} draft
 */
function draftActions(draft) {
  return [
    button(t('entry.discard'), () => dropDraft(draft.asking.unit), {
      shortcut: 'Escape',
      off: isGuarded(),
    }),
    draft.item
      ? button(draft.nextField ? t('entry.next') : t('entry.save'), () => draft.save(), {
          shortcut: 'Enter',
          class: 'primary grow',
          key: 'save',
        })
      : button(t('entry.choose'), focusItems, { shortcut: 'Enter', class: 'grow', key: 'choose' }),
  ];
}

/**
 * @param {Asking} asking
 * @param {Child} heading
 * @param {Child} doneButton
 */
export function entryView(asking, heading, doneButton) {
  const { slot, unit, prompt, product } = asking;
  const draft = draftFor(asking);
  const item = draft?.item;
  const findings = [...unit.findings, ...(prompt.findings ?? [])];
  const onTap = (/** @type {Point} */ point) =>
    isOpen(slot, prompt) && beginDraft(asking).place(point);
  const { width, height } = product.drawing.module;
  draft?.judge();
  return [
    h(
      'div.entry',
      null,
      h(
        'div.locate',
        { class: width < 1.5 * height && 'tall' },
        heading,
        drawingView(product, findings, { point: draft?.state.point, zone: draft?.zone, onTap }),
        placeLine(draft),
        h(
          'div.judged',
          { role: 'status', 'aria-busy': draft?.judging ?? false },
          draft && item
            ? liveRuling(draft, item)
            : [rulingsView(unit.rulings), findingsView(product, findings)],
        ),
      ),
      draft && item ? editorView(draft, item) : itemList(asking, draft),
    ),
    h('div.answers', null, draft ? draftActions(draft) : [undoButton(asking), doneButton]),
  ];
}

/**
 * @param {Asking} asking
 * @param {Point} arrow
 * @param {number} distance
 */
function movePlace(asking, arrow, distance) {
  const draft = beginDraft(asking);
  const { point } = draft.state;
  const { width, height } = asking.product.drawing.module;
  draft.place(
    point
      ? { x: point.x + arrow.x * distance, y: point.y + arrow.y * distance }
      : { x: width / 2, y: height / 2 },
  );
}

/**
 * Arrows move the place, then through the items, then through the fields.
 * @param {Asking} asking
 * @param {string} key
 */
export function entryKey(asking, key) {
  if (!isOpen(asking.slot, asking.prompt)) return false;
  const draft = draftFor(asking);
  const arrow = ARROWS[key.replace('Shift+', '')];
  const focusedItem = reachable('.items button:focus');
  if (draft?.item && isTyping(key)) {
    draft.type(key);
    reachable('main')?.focus(); // Enter then saves
  } else if (!arrow) {
    return false;
  } else if (draft?.item) {
    const fields = draft.numberFields;
    const next = fields[fields.indexOf(draft.activeField ?? '') + arrow.x + arrow.y];
    if (next) draft.activate(next);
  } else if (focusedItem) {
    const next =
      arrow.x + arrow.y > 0 ? focusedItem.nextElementSibling : focusedItem.previousElementSibling;
    if (next instanceof HTMLElement) next.focus();
  } else {
    movePlace(asking, arrow, key.startsWith('Shift+') ? STRIDE_MM : STEP_MM);
  }
  return true;
}
