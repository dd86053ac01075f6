// Contrast over Vop, with the datasheet's window and the optimum, if there is one.

import { h } from '../core/dom.js';
import { t } from '../i18n/strings.js';

const [WIDTH, HEIGHT] = [280, 180];
const PLOT = { left: 30, right: WIDTH - 12, top: 22, bottom: HEIGHT - 20 };

/** @param {Step} sweep */
export function vopCurve({ curve = [], measurements }) {
  const optimum = measurements.find(({ name }) => name === 'vop_optimum');
  const { min, max, value } = optimum ?? {};
  const volts = [...curve.map(({ vop }) => vop), min, max].filter((vop) => vop != null);
  const [low, high] = [Math.min(...volts), Math.max(...volts)];
  const peak = Math.max(1, ...curve.map(({ contrast }) => contrast));
  const x = (/** @type {number} */ vop) =>
    PLOT.left + ((vop - low) / (high - low || 1)) * (PLOT.right - PLOT.left);
  const y = (/** @type {number} */ contrast) =>
    PLOT.bottom - (contrast / (1.08 * peak)) * (PLOT.bottom - PLOT.top);
  /**
   * @param {number} atX
   * @param {number} atY
   * @param {string} anchor
   * @param {string} text
   */
  const label = (atX, atY, anchor, text) =>
    h('text', { x: atX, y: atY, 'text-anchor': anchor }, text);
  const hasWindow = min != null && max != null;

  return h(
    'figure.curve',
    null,
    h(
      'svg',
      { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img', 'aria-label': t('curve.title') },
      hasWindow &&
        h('rect.window', {
          x: x(min),
          y: PLOT.top,
          width: x(max) - x(min),
          height: PLOT.bottom - PLOT.top,
        }),
      h('path.axis', { d: `M${PLOT.left} ${PLOT.top}V${PLOT.bottom}H${PLOT.right}` }),
      h('polyline', {
        points: curve.map((point) => `${x(point.vop)},${y(point.contrast)}`).join(' '),
      }),
      h(
        'g',
        null,
        curve.map((point) => h('circle', { cx: x(point.vop), cy: y(point.contrast), r: 2.5 })),
      ),
      value != null && h('path.optimum', { d: `M${x(value)} ${PLOT.top}V${PLOT.bottom}` }),
      label(0, 12, 'start', t('curve.title')),
      value != null &&
        h('g.found', null, label(PLOT.right, 12, 'end', t('curve.optimum', { volts: value }))),
      label(PLOT.left - 4, y(peak) + 4, 'end', peak.toFixed(1)),
      label(PLOT.left - 4, PLOT.bottom, 'end', '0'),
      label(PLOT.left, HEIGHT - 4, 'start', `${low.toFixed(1)} V`),
      hasWindow &&
        h(
          'g.limits',
          null,
          label(
            (PLOT.left + PLOT.right) / 2,
            HEIGHT - 4,
            'middle',
            t('curve.window', { min, max }),
          ),
        ),
      label(PLOT.right, HEIGHT - 4, 'end', `${high.toFixed(1)} V`),
    ),
  );
}
