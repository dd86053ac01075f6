// A finding that is being entered. It outlasts a reload, and is only ever saved or discarded.

import { explain, request } from '../core/api.js';
import { takeSlot, watchSlots } from '../core/live.js';
import { redraw } from '../core/redraw.js';
import { sentence } from '../i18n/sentences.js';
import { t } from '../i18n/strings.js';
import { guard } from '../input/guard.js';
import { slotRoute } from '../testing/slot.js';
import { edited } from '../ui/keypad.js';
import { attempt, notify } from '../ui/notice.js';
import { covers, zoneAt } from './likely.js';
import { storePhoto } from './photo.js';

/** @import { Asking } from '../testing/examine.js' */

/** The fields that take the keypad, in the order in which they are asked for. */
const NUMBERS = [
  'length_mm',
  'width_mm',
  'height_mm',
  'angle_deg',
  'ledge_mm',
  'side_mm',
  'count',
  'gap_mm',
];

/**
 * @typedef {object} Entered
 * @property {string} slot
 * @property {string} serial
 * @property {?Point} point
 * @property {?string} item
 * @property {Record<string, string>} values as typed, by the field's name
 * @property {boolean} bothSizes whether a dot's length and width are given apart
 * @property {?string} active the field that the keypad types into
 */

/** @type {Record<string, Entered>} by unit */
const entered = JSON.parse(sessionStorage.getItem('drafts') ?? '{}');
/** @type {Map<string, Draft>} by unit */
const drafts = new Map();

function persist() {
  sessionStorage.setItem('drafts', JSON.stringify(entered));
  redraw();
}

/** @param {string} id */
function forget(id) {
  delete entered[id];
  drafts.delete(id);
  persist();
}

export class Draft {
  /** @type {?{entry: Entry, rulings: Ruling[]}} the station's last word on it */
  preview = null;
  /** Why it was not saved, or could not be judged. */
  complaint = '';
  /** Whether the preview is of an older state of the draft. */
  judging = false;
  #previewOf = '';
  /** The prompt may then hold this finding already, and a preview would count it twice. */
  #saving = false;
  /** @type {Promise<unknown>} */
  #previewing = Promise.resolve();
  /** @type {Promise<unknown>} keys take effect in order, even those that wait for the station */
  #queue = Promise.resolve();

  /** @param {Asking} asking @param {Entered} state */
  constructor(asking, state) {
    this.asking = asking;
    this.state = state;
  }

  get item() {
    return this.asking.product.items.find(({ item }) => item === this.state.item);
  }

  get zone() {
    return zoneAt(this.asking.product, this.state.point);
  }

  /** Only the mean of a dot's length and width counts, so one size will do. */
  get isDot() {
    return this.item?.rule === 'dot' || this.state.values.shape === 'dot';
  }

  get hasOneSize() {
    return this.isDot && !this.state.bothSizes;
  }

  get fields() {
    return this.preview?.entry.fields ?? (this.isDot ? ['length_mm', 'width_mm'] : []);
  }

  get numberFields() {
    return NUMBERS.filter(
      (name) => this.fields.includes(name) && !(name === 'width_mm' && this.hasOneSize),
    );
  }

  /** @returns {string | undefined} */
  get activeField() {
    return this.numberFields.find((name) => name === this.state.active) ?? this.numberFields[0];
  }

  /** The empty field that must be filled before it can be saved, unless that is the active one. */
  get nextField() {
    const wanted = this.preview?.entry.problem?.field;
    return this.numberFields.find(
      (name) => name === wanted && name !== this.activeField && !this.state.values[name],
    );
  }

  #body() {
    const { item, point, values } = this.state;
    const { id, findings = [] } = this.asking.prompt;
    const sized = this.hasOneSize ? { ...values, width_mm: values.length_mm } : values;
    const given = Object.fromEntries(Object.entries(sized).filter(([, text]) => text));
    return {
      prompt: id,
      findings: [...findings, { item, ...given, x_mm: point?.x, y_mm: point?.y }],
    };
  }

  /** Asks the station for its ruling, unless it has this very state already. */
  judge() {
    const body = this.#body();
    const asked = JSON.stringify(body);
    if (!this.item || this.#saving || asked === this.#previewOf) return this.#previewing;
    this.#previewOf = asked;
    this.judging = true;
    /** @param {Partial<Draft>} outcome */
    const settle = (outcome) => {
      if (asked === this.#previewOf) Object.assign(this, outcome, { judging: false });
      redraw();
    };
    this.#previewing = request('POST', slotRoute(this.asking.slot, 'preview'), body).then(
      ({ entries, rulings }) => settle({ preview: { entry: entries.at(-1), rulings } }),
      (error) => settle({ preview: null, complaint: explain(error) }),
    );
    return this.#previewing;
  }

  #changed() {
    this.complaint = '';
    persist();
  }

  /**
   * The tapped zone, unless the item does not apply there. The station then takes the item's first.
   */
  #takeZone() {
    const { item, zone } = this;
    this.state.values.zone = item && zone && covers(item, zone) ? zone.zone : '';
  }

  /** @param {Point} point */
  place({ x, y }) {
    const { width, height } = this.asking.product.drawing.module;
    /** @param {number} mm @param {number} most */
    const within = (mm, most) => Math.round(10 * Math.min(Math.max(mm, 0), most)) / 10;
    this.state.point = { x: within(x, width), y: within(y, height) };
    this.#takeZone();
    this.#changed();
  }

  /** @param {?Item} item null to choose again */
  choose(item) {
    const { note = '', photo = '' } = this.state.values;
    const values = { note, photo, shape: item?.rule === 'shape' ? 'dot' : '' };
    Object.assign(this.state, { item: item?.item ?? null, values, bothSizes: false, active: null });
    this.preview = null;
    this.#previewOf = '';
    this.#takeZone();
    this.#changed();
  }

  /** @param {string} name @param {string} text */
  set(name, text) {
    this.state.values[name] = text;
    this.#changed();
  }

  /** @param {string} name */
  activate(name) {
    this.state.active = name;
    persist();
  }

  toggleBothSizes() {
    const { state } = this;
    state.bothSizes = !state.bothSizes;
    state.active = state.bothSizes && state.values.length_mm ? 'width_mm' : 'length_mm';
    this.set('width_mm', '');
  }

  /** @param {() => unknown} action */
  #inTurn(action) {
    this.#queue = this.#queue.then(() => drafts.get(this.asking.unit.id) === this && action());
  }

  /** @param {string} key a character, or Backspace */
  type(key) {
    this.#inTurn(async () => {
      if (!this.activeField) await this.judge();
      const name = this.activeField;
      if (name) this.set(name, edited(this.state.values[name] ?? '', key));
    });
  }

  /**
   * In turn, so that Save waits for the upload.
   * @param {File} file
   */
  attach(file) {
    this.#inTurn(() => attempt(async () => this.set('photo', await storePhoto(file))));
  }

  /** Saves it, or else moves on to the field that is still wanted. */
  save() {
    this.#inTurn(async () => {
      if (!this.preview) this.#previewOf = '';
      await this.judge();
      const problem = this.preview?.entry.problem;
      if (problem) return this.#turnTo(problem);
      this.#saving = true;
      await attempt(async () => {
        const slot = await request('PUT', slotRoute(this.asking.slot, 'findings'), this.#body());
        dropDraft(this.asking.unit);
        takeSlot(slot);
      });
      this.#saving = false;
    });
  }

  /** @param {{field: string, error: string}} problem */
  #turnTo({ field, error }) {
    this.complaint = this.nextField ? '' : sentence(error);
    this.activate(field);
  }
}

/** @param {Unit} unit */
export const hasDraft = (unit) => unit.id in entered;

/**
 * The unit's draft, brought up to date with the prompt now open.
 * @param {Asking} asking
 */
export function draftFor(asking) {
  const { id } = asking.unit;
  if (!hasDraft(asking.unit)) return undefined;
  const draft = drafts.get(id) ?? new Draft(asking, entered[id]);
  drafts.set(id, draft);
  draft.asking = asking;
  return draft;
}

/**
 * @param {Asking} asking
 * @returns {Draft} the one in hand, if there is one
 */
export function beginDraft(asking) {
  const { slot, unit } = asking;
  entered[unit.id] ??= {
    slot: slot.slot,
    serial: unit.serial,
    point: null,
    item: null,
    values: {},
    bothSizes: false,
    active: null,
  };
  persist();
  return /** @type {Draft} */ (draftFor(asking));
}

/** @param {Unit} unit */
export function dropDraft(unit) {
  forget(unit.id);
  guard(); // Pass is about to appear where Save was
}

// Another screen, or a restart, can end a unit while its finding is still being entered here.
watchSlots((slot) => {
  for (const [id, { slot: name, serial }] of Object.entries(entered)) {
    if (name !== slot.slot || id === slot.unit?.id) continue;
    forget(id);
    notify(t('entry.lost', { serial }), { tone: 'bad', lasting: true });
  }
});
