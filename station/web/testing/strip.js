// All slots at a glance.

import { h } from '../core/dom.js';
import { address } from '../core/router.js';
import { t, term } from '../i18n/strings.js';
import { icon } from '../ui/icons.js';
import { keyCap } from '../ui/widgets.js';
import { slotName } from './slot.js';
import { headline } from './verdict.js';

const ROOMY = 4;

/** @param {Slot} slot @returns {{tone: Tone, word: string}} */
function status(slot) {
  if (slot.state === 'locked' || slot.state === 'storing')
    return { tone: 'caution', word: term('state', slot.state) };
  if (slot.prompt) return { tone: 'active', word: t('slot.asking') };
  if (slot.state !== 'idle') return { tone: 'plain', word: term('state', slot.state) };
  if (slot.trouble && (!slot.result || headline(slot.result).tone === 'good'))
    return { tone: 'caution', word: t('slot.trouble') };
  if (slot.result) return headline(slot.result);
  return { tone: 'plain', word: slot.job ? term('state', 'idle') : t('slot.no-job') };
}

/** @param {Slot[]} slots @param {Slot} focused */
export function slotStrip(slots, focused) {
  const roomy = slots.length <= ROOMY;
  const next = slots[(slots.indexOf(focused) + 1) % slots.length];
  const tiles = slots.map((slot) => {
    const { tone, word } = status(slot);
    const shortcut = slot === next && slot !== focused ? 'PageDown' : null;
    const { serial, simulated = slot.kind === 'simulator' } = slot.unit ?? slot.result ?? {};
    return h(
      'a.slot',
      {
        href: address('test', slot.slot),
        class: tone,
        'aria-current': slot === focused,
        'aria-keyshortcuts': shortcut,
      },
      icon(tone === 'plain' && slot.state !== 'idle' ? 'waiting' : tone),
      h(
        'div',
        null,
        h(
          'strong',
          null,
          roomy || slot.kind === 'bench' ? slotName(slot) : slot.slot,
          simulated && h('span.simulated', null, t('simulated-short')),
        ),
        h('span', null, roomy && serial ? `${word} · ${serial}` : word),
      ),
      roomy && shortcut && keyCap(shortcut),
    );
  });
  return h('nav.slots', { class: !roomy && 'crowded', 'aria-label': t('slot.all') }, tiles);
}
