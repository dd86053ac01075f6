import { h } from '../core/dom.js';
import { t } from '../i18n/strings.js';

/** Stands in for what would mean nothing across products. @param {QualityScope} scope */
export function productChoice({ products, href }) {
  if (products.length === 0) return h('p.empty', null, t('quality.nothing'));
  return [
    h('p.faint', null, t('quality.choose-product')),
    h(
      'div.actions',
      null,
      products.map((product) => h('a.button', { href: href({ product }) }, product)),
    ),
  ];
}
