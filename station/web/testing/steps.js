import { h } from '../core/dom.js';
import { formatReading } from '../i18n/format.js';
import { t, term } from '../i18n/strings.js';
import { icon } from '../ui/icons.js';
import { toneOf } from '../ui/widgets.js';

/** @param {Step} step its last judged reading if it passed, or else its verdict in words */
function summary({ verdict, measurements }) {
  const judged = measurements.filter(({ min, max }) => min != null || max != null);
  const reading = judged.length > 0 ? judged[0] : measurements[0];
  if (verdict !== 'pass' && verdict !== 'recorded')
    return verdict === 'pending' ? '' : term('outcome', verdict);
  return reading ? formatReading(reading) : '';
}

/** @param {Step[]} steps */
export function stepList(steps) {
  const rows = steps.map((step) => {
    const tone = toneOf(step.verdict);
    const running = step.verdict === 'running';
    return h(
      'li',
      {
        key: running,
        class: tone,
        title: term('outcome', step.verdict),
        'aria-current': running && 'step',
        mounted:
          running && ((/** @type {Element} */ row) => row.scrollIntoView({ block: 'nearest' })),
      },
      icon(step.verdict === 'recorded' ? 'recorded' : tone),
      h('span', null, term('step', step.name)),
      h('small', null, summary(step)),
    );
  });
  return h('ol.steps', { 'aria-label': t('unit.steps') }, rows);
}
