import { formatTime } from '../i18n/format.js';
import { t, term } from '../i18n/strings.js';
import { callout, figures, loaded, pageHead, table } from '../ui/widgets.js';

/**
 * @param {{destinations: unknown[], pending: number, parked: number, oldest_at: ?string, waiting:
 *   Record<string, number>}} mes
 */
function mesView({ destinations, pending, parked, oldest_at: oldest, waiting }) {
  return [
    figures([
      [t('mes.pending'), pending],
      [t('mes.parked'), parked],
      [t('mes.oldest'), oldest ? formatTime(oldest) : '–'],
    ]),
    destinations.length === 0 && callout('plain', t('mes.no-destination')),
    table(
      [t('mes.kind'), t('mes.pending')],
      Object.entries(waiting).map(([kind, count]) => [term('mes.waiting', kind), count]),
      t('none'),
    ),
  ];
}

/** @type {Page} */
export const mesPage = { view: () => [pageHead(t('mes.title')), loaded('/mes', mesView)] };
