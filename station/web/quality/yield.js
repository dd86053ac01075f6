// First-pass and final yield, and the p chart.

import { h } from '../core/dom.js';
import { formatYield } from '../i18n/format.js';
import { t } from '../i18n/strings.js';
import { figures, loaded } from '../ui/widgets.js';
import { controlChart } from './control-chart.js';

/** @param {number} share */
const formatShare = (share) => `${(100 * share).toFixed(1)} %`;

/** @param {number} part @param {number} whole */
export const rateView = (part, whole) => [
  formatYield(part, whole),
  whole > 0 && h('small', null, ` ${part} / ${whole}`),
];

/** @param {QualityScope} scope */
export function yieldView(scope) {
  return loaded(scope.route('yield'), (page) => [
    figures([
      [t('order.first-pass'), rateView(page.passed_first, page.tested)],
      [t('order.final'), rateView(page.passed_finally, page.tested)],
      [t('order.retests'), page.retests],
      [t('quality.undecided'), page.undecided_runs],
    ]),
    page.tested > 0
      ? controlChart(t('quality.p-chart'), page.p_chart, formatShare)
      : h('p.empty', null, t('quality.nothing')),
  ]);
}
