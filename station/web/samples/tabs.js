import { address } from '../core/router.js';
import { t } from '../i18n/strings.js';
import { tabs } from '../ui/widgets.js';

/** @param {'samples' | 'reliability'} page */
export const sampleTabs = (page) =>
  tabs([
    { label: t('sample.title'), href: address('samples'), current: page === 'samples' },
    { label: t('trial.title'), href: address('reliability'), current: page === 'reliability' },
  ]);
