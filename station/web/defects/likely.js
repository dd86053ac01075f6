// Where a tap fell, and which items are likeliest there.

/** @type {Area[]} from the innermost */
const AREAS = ['active', 'viewing', 'glass', 'module'];

/** @param {Box} box @param {Point} point */
function holds(box, { x, y }) {
  return x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
}

/**
 * @param {Product} product
 * @param {?Point} point
 * @returns {Zone | undefined}
 */
export function zoneAt(product, point) {
  return AREAS.filter((area) => point && holds(product.drawing[area], point))
    .map((area) => product.zones.find((zone) => zone.area === area))
    .find(Boolean);
}

/** @param {Item} item @param {Zone | undefined} zone */
export function covers(item, zone) {
  return (
    !zone ||
    item.zones.length === 0 ||
    item.zones.some((code) => code === zone.zone || code === zone.inside)
  );
}

/**
 * Those that fit the zone come first, then those that fit the lighting, then the most used.
 * @param {Product} product
 * @param {Zone | undefined} zone
 * @param {string | undefined} sight
 */
export function likeliestItems(product, zone, sight) {
  const category = sight === 'appearance' ? 'appearance' : 'electrical';
  /** @param {Item} item */
  const merits = (item) => [
    covers(item, zone),
    sight === 'bench' || item.category === 'both' || item.category === category,
    item.uses,
    item.rule === 'dot' || item.rule === 'shape', // before anything has been counted, the commonest
  ];
  return [...product.items].sort((a, b) => {
    const [ofA, ofB] = [merits(a), merits(b)];
    return ofB.map((merit, i) => Number(merit) - Number(ofA[i])).find(Boolean) ?? 0;
  });
}
