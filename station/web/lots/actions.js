// What can be done to a lot.

import { path, request } from '../core/api.js';
import { h } from '../core/dom.js';
import { queryString } from '../core/router.js';
import { formatTime } from '../i18n/format.js';
import { t, term } from '../i18n/strings.js';
import { field, openForm, openSignedForm, radios } from '../ui/form.js';
import { attempt } from '../ui/notice.js';
import { callout, sentenceList, simulatedMark } from '../ui/widgets.js';
import { roomFields } from './open.js';
import { lotBadges } from './standing.js';

/**
 * @param {string} number
 * @param {string} action
 * @param {object} [body]
 */
const post = (number, action, body) => request('POST', path`/lots/${number}/${action}`, body);

/** @param {Lot} lot */
export function openPauseForm(lot) {
  const label = lot.paused ? t('lot.resume') : t('lot.pause');
  openForm({
    title: `${label} · ${lot.lot}`,
    action: label,
    fields: () => field('reason', t('sign.reason'), { wide: true }),
    send: (values) => post(lot.lot, lot.paused ? 'resume' : 'pause', values),
  });
}

/** @param {Lot} lot */
export function openRoomForm(lot) {
  openForm({
    title: t('room-conditions'),
    action: t('action.save'),
    fields: roomFields,
    send: (values) => post(lot.lot, 'room', values),
  });
}

/** @param {Lot} lot */
export function openCloseForm(lot) {
  openForm({
    title: t('lot.close-title', { name: lot.lot }),
    action: t('lot.close'),
    fields: () => h('p.wide', null, t('lot.close-advice')),
    send: () => post(lot.lot, 'close'),
  });
}

/**
 * @param {string} number
 * @param {string} serial
 * @param {UnitRecord[]} records to choose from
 */
export function openVoidForm(number, serial, records) {
  /** @type {[string, string][]} */
  const choices = records.map((record) => [
    String(record.id),
    `#${record.id} · ${term('verdict', record.verdict)} · ${formatTime(record.finished_at)}`,
  ]);
  openSignedForm({
    title: t('void.title', { serial }),
    fields: () => [
      h('p.wide', null, t('void.advice')),
      radios('record', t('void.record'), choices, choices.length === 1 ? choices[0][0] : null),
    ],
    send: ({ record }, signature) => post(number, 'void', { record: Number(record), signature }),
  });
}

/** @param {Lot} lot @param {string} serial */
export function voidUnit(lot, serial) {
  return attempt(async () => {
    /** @type {{records: UnitRecord[]}} */
    const { records } = await request('GET', `/history${queryString({ serial })}`);
    openVoidForm(
      lot.lot,
      serial,
      records.filter((record) => record.lot === lot.lot && !record.void),
    );
  });
}

/**
 * No disposition is chosen beforehand, and all that the signature covers is in view.
 * @param {Lot} lot
 */
export function openDispositionForm(lot) {
  /** @type {[string, string][]} */
  const choices = (lot.dispositions ?? []).map((name) => [name, term('disposition', name)]);
  openSignedForm({
    title: t('disposition-title', { name: lot.lot }),
    fields: ({ disposition }) => {
      const ships = disposition === 'release' || disposition === 'use-as-is';
      return [
        h('div.badges.wide', null, lotBadges(lot), simulatedMark(lot.simulated)),
        sentenceList('caution', t('lot.holds'), lot.holds),
        sentenceList('caution', t('lot.warnings'), lot.warnings),
        radios('disposition', t('lot.disposition'), choices),
        ships && callout('plain', t('disposition-confirms')),
        disposition === 'use-as-is' && field('concession', t('lot.concession'), { required: true }),
        ships && field('removed', t('lot.removed'), { inputmode: 'numeric', placeholder: '0' }),
      ];
    },
    send: (values, signature) => post(lot.lot, 'disposition', { ...values, signature }),
  });
}
