// A quiet word that readings are moving toward a limit. It makes no sound, takes no key and waits
// for no answer. It is fetched after a unit is stored, so no prompt waits for it.

import { h } from '../core/dom.js';
import { remote } from '../core/remote.js';
import { address, queryString } from '../core/router.js';
import { measurementName } from '../i18n/format.js';
import { t } from '../i18n/strings.js';
import { icon } from '../ui/icons.js';

const MOST_NAMED = 2;

/** @param {Drift} drift */
function driftLine({ name, unit, places, toward, limit, was, now }) {
  const change = `${was.toFixed(places)} → ${now.toFixed(places)} ${unit}`;
  const bound = toward === 'min' ? t('study.min') : t('study.max');
  return h('p', null, measurementName(name), h('small', null, `${change} · ${bound} ${limit}`));
}

/** @param {Slot} slot */
export function driftView({ slot, kind, job, unit }) {
  const product = (unit ?? job)?.product;
  if (!product || kind === 'bench') return null;
  const subject = { product, slot, simulated: String(kind === 'simulator') };
  /** @type {Drift[]} */
  const drifts = remote(`/quality/drift${queryString(subject)}`).data?.drifts ?? [];
  if (drifts.length === 0) return null;
  const chart = { ...subject, ever: 'true', tab: 'measurements', measurement: drifts[0].name };
  return h(
    'a.progress.drift',
    { href: address('quality', '', chart) },
    h('strong', null, icon('quality'), t('drift.title')),
    drifts.slice(0, MOST_NAMED).map(driftLine),
    drifts.length > MOST_NAMED &&
      h('small', null, t('drift.more', { n: drifts.length - MOST_NAMED })),
    h('small', null, t('drift.advice')),
  );
}
