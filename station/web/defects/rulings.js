// What was found on a unit, and what the station makes of it.

import { API, path } from '../core/api.js';
import { h } from '../core/dom.js';
import { sentence } from '../i18n/sentences.js';
import { t, term, worded } from '../i18n/strings.js';
import { badge, toneOf } from '../ui/widgets.js';

/** @param {Ruling} ruling */
function rulingBadge({ outcome, class: defectClass }) {
  const word =
    outcome === 'defect' && defectClass
      ? t('verdict-of-class', { class: term('class', defectClass) })
      : term('ruling', outcome);
  return badge(word, toneOf(outcome));
}

/**
 * What counts comes first.
 * @param {Ruling[]} rulings
 */
export function rulingsView(rulings) {
  const sorted = [...rulings].sort(
    (a, b) => Number(a.outcome === 'allowed') - Number(b.outcome === 'allowed'),
  );
  const rows = sorted.map((ruling) =>
    h('li', { 'data-outcome': ruling.outcome }, rulingBadge(ruling), ' ', sentence(ruling.reason)),
  );
  return rows.length > 0 && h('ul.rulings', null, rows);
}

/** @param {string} photo */
export const photoAddress = (photo) => API + path`/photos/${photo}`;

/** @param {string} waiver */
export function describeWaiver(waiver) {
  const [kind, ...sample] = waiver.split(':');
  return `${term('waiver', kind)} ${sample.join(':')}`.trim();
}

/** @param {Finding} finding */
function particulars(finding) {
  const sizes = [finding.length_mm, finding.width_mm, finding.height_mm].filter(
    (size) => size != null,
  );
  return [
    finding.zone && t('entry.zone', { zone: finding.zone }),
    sizes.length > 0 && `${sizes.join(' × ')} mm`,
    finding.angle_deg != null && `${finding.angle_deg}°`,
    finding.count > 1 && `× ${finding.count}`,
    finding.waiver && describeWaiver(finding.waiver),
    finding.note && (finding.step ? sentence(finding.note, 'failure') : finding.note),
  ].filter(Boolean);
}

/**
 * Numbered as on the drawing.
 * @param {Product | undefined} product
 * @param {Finding[]} findings
 */
export function findingsView(product, findings) {
  const rows = findings.map((finding, index) => {
    const name = worded(product?.items.find(({ item }) => item === finding.item)?.name ?? null);
    const photo = finding.photo && photoAddress(finding.photo);
    return h(
      'li',
      null,
      h('span.number', null, index + 1),
      h(
        'p',
        null,
        h('strong', null, t('entry.item', { code: finding.item, name })),
        ' ',
        particulars(finding).join(' · '),
      ),
      photo &&
        h('a', { href: photo, target: '_blank' }, h('img', { src: photo, alt: t('entry.photo') })),
    );
  });
  return rows.length > 0 && h('ol.findings', null, rows);
}
