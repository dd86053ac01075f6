// The module to scale, with its zones and the places of its findings.

import { h, svgPoint } from '../core/dom.js';
import { t } from '../i18n/strings.js';

/** @type {Area[]} from the outermost */
const AREAS = ['module', 'glass', 'viewing', 'active'];

/**
 * Each zone's letter goes in the wider of its bands, beside or above the next area in.
 * @param {Product} product
 * @param {number} size
 */
function zoneLabels({ zones, drawing }, size) {
  return zones.flatMap(({ zone, area }) => {
    if (!area) return [];
    const outer = drawing[area];
    const innerArea = AREAS.slice(AREAS.indexOf(area) + 1).find((next) =>
      zones.some((other) => other.area === next),
    );
    const inner = innerArea && drawing[innerArea];
    let at = { x: outer.x + size * 1.2, y: outer.y + size };
    // Staggered, since a band can be narrower than its letter.
    const along = 0.25 + 0.25 * AREAS.indexOf(area);
    if (inner && inner.x - outer.x >= inner.y - outer.y)
      at = { x: (outer.x + inner.x) / 2, y: outer.y + along * outer.height };
    else if (inner) at = { x: outer.x + along * outer.width, y: (outer.y + inner.y) / 2 };
    return h('text.zone', { ...at, 'font-size': size }, zone);
  });
}

/**
 * @param {Product} product
 * @param {Finding[]} findings each is marked with its number in this list
 * @param {{point?: ?Point, zone?: Zone, onTap?: (point: Point) => void, overlay?: Child}} [entry]
 */
export function drawingView(product, findings, { point, zone, onTap, overlay } = {}) {
  const { width, height } = product.drawing.module;
  const unit = Math.max(width, 1.5 * height) / 36; // about a letter's height
  const areas = AREAS.map((area) =>
    h('rect', {
      ...product.drawing[area],
      rx: unit / 5,
      class: `${area}${zone?.area === area ? ' chosen' : ''}`,
    }),
  );
  const marks = findings.flatMap(({ x_mm: x, y_mm: y }, index) =>
    x == null || y == null
      ? []
      : h(
          'g.mark',
          null,
          h('circle', { cx: x, cy: y, r: unit * 0.7 }),
          h('text', { x, y, 'font-size': unit * 0.9 }, index + 1),
        ),
  );
  return h(
    'svg.drawing',
    {
      viewBox: `${-unit / 4} ${-unit / 4} ${width + unit / 2} ${height + unit / 2}`,
      class: [product.glass.negative && 'negative', onTap && 'tappable'].filter(Boolean).join(' '),
      role: 'img',
      'aria-label': t('entry.drawing', { width, height }),
      onclick: onTap && ((/** @type {MouseEvent} */ event) => onTap(svgPoint(event))),
    },
    h('g', null, areas),
    h('g', null, zoneLabels(product, unit)),
    h('g', null, marks),
    overlay,
    point &&
      h(
        'g.cursor',
        null,
        h('path', { d: `M0 ${point.y}H${width}M${point.x} 0V${height}` }),
        h('circle', { cx: point.x, cy: point.y, r: unit * 0.7 }),
      ),
  );
}
