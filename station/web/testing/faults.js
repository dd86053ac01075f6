// A fault for the simulator's next unit.

import { redraw } from '../core/redraw.js';
import { t, term } from '../i18n/strings.js';
import { field, openForm, radios } from '../ui/form.js';
import { button } from '../ui/widgets.js';

/** Those that every module can have. docs/simulator.md has the rest, which can be typed. */
const COMMON = {
  dead: 'dead',
  column: 'open-column:7',
  row: 'open-row:3',
  backlight: 'backlight-open',
  contrast: 'contrast:1',
  meter: 'meter-timeout',
};

/** @type {Map<string, string[]>} by slot */
const planned = new Map();

/** @param {Slot} slot */
export const plannedFaults = (slot) => planned.get(slot.slot);

/** @param {Slot} slot */
export function clearFaults(slot) {
  planned.delete(slot.slot);
  redraw();
}

/** @param {Slot} slot */
function openFaultForm(slot) {
  /** @type {[string, string][]} */
  const choices = Object.entries(COMMON).map(([name, fault]) => [fault, term('fault.kind', name)]);
  openForm({
    title: t('fault.title'),
    action: t('action.apply'),
    fields: () => [
      radios('fault', t('fault.common'), [['', t('none')], ...choices], ''),
      field('more', t('fault.more'), {
        wide: true,
        placeholder: 'vf:4.6 key:S1',
        hint: t('fault.hint'),
      }),
    ],
    send: async ({ fault = '', more = '' }) => {
      const faults = `${fault} ${more}`.split(/\s+/).filter(Boolean);
      if (faults.length > 0) planned.set(slot.slot, faults);
      else clearFaults(slot);
    },
  });
}

/** @param {Slot} slot */
export function faultButton(slot) {
  const faults = plannedFaults(slot);
  const label = faults ? t('fault.planned', { faults: faults.join(' ') }) : t('fault.button');
  return button(label, () => openFaultForm(slot), { class: faults ? 'fault planned' : 'fault' });
}
