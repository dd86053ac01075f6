import { h, patch, reachable } from './core/dom.js';
import { watchForIdleness } from './core/idle.js';
import { connection } from './core/live.js';
import { updateSentences } from './core/products.js';
import { drawWith, redraw } from './core/redraw.js';
import { sweepRemotes } from './core/remote.js';
import { currentRoute, go } from './core/router.js';
import { resumeSession, session, sessionState } from './core/session.js';
import { loadStrings, t } from './i18n/strings.js';
import { listenToKeyboard } from './input/keyboard.js';
import { lotsPage } from './lots/list.js';
import { switchingPage } from './lots/switching.js';
import { setUpPage, signInPage } from './pages/entrance.js';
import { historyPage } from './pages/history.js';
import { mesPage } from './pages/mes.js';
import { ordersPage } from './pages/orders.js';
import { peoplePage } from './pages/people.js';
import { searchPage } from './pages/search.js';
import { qualityPage } from './quality/page.js';
import { samplesPage } from './samples/register.js';
import { reliabilityPage } from './samples/reliability.js';
import { testingPage } from './testing/page.js';
import { closeDialog, dialogView, hasDialog } from './ui/dialog.js';
import { scanIntoField } from './ui/form.js';
import { noticeView, notify } from './ui/notice.js';
import { cover, rail } from './ui/shell.js';

const RELOAD_MS = 2000;

/** @type {Map<string, Page>} */
const PAGES = new Map([
  ['test', testingPage],
  ['lots', lotsPage],
  ['switching', switchingPage],
  ['orders', ordersPage],
  ['quality', qualityPage],
  ['search', searchPage],
  ['history', historyPage],
  ['samples', samplesPage],
  ['reliability', reliabilityPage],
  ['mes', mesPage],
  ['people', peoplePage],
]);

function route() {
  const asked = currentRoute();
  return PAGES.has(asked.page) ? asked : { ...asked, page: 'test', name: '' };
}

/** @returns {Page} */
function page() {
  if (session()) return PAGES.get(route().page) ?? testingPage;
  return sessionState() === 'set-up' ? setUpPage : signInPage;
}

const isCovered = () =>
  sessionState() === 'unknown' || (session() !== null && connection() !== 'live');

function screenView() {
  const place = route();
  if (sessionState() === 'unknown') return cover(false);
  if (!session())
    return [
      h('main.entrance', { key: sessionState(), tabindex: -1 }, page().view(place)),
      noticeView(),
    ];
  const mounted = (/** @type {HTMLElement} */ main) => main.focus();
  return [
    h(
      'div.shell',
      { inert: isCovered() || hasDialog(), class: isCovered() && 'covered' },
      rail(place.page),
      h(
        'main',
        { key: `${place.page}/${place.name}`, class: `page-${place.page}`, tabindex: -1, mounted },
        page().view(place),
      ),
    ),
    dialogView(isCovered()),
    isCovered() && cover(connection() === 'lost'),
    noticeView(),
  ];
}

/** @param {string} text @param {boolean} ended */
function onScan(text, ended) {
  const { onScan: pageScan } = page();
  if (isCovered()) notify(t('scan.offline'));
  else if (hasDialog() || !session()) scanIntoField(text) || notify(t('scan.not-here'));
  else if (pageScan) pageScan(text, ended);
  else go('history', text);
}

/** @param {string} key */
function onKey(key) {
  return !isCovered() && !hasDialog() && (page().onKey?.(key) ?? false);
}

async function start() {
  await loadStrings();
  await updateSentences();
  const root = /** @type {HTMLElement} */ (document.getElementById('screen'));
  drawWith(() => {
    patch(root, screenView());
    sweepRemotes();
    // When the focused element has gone, Tab goes on from the page and not from the browser's top.
    if (document.activeElement === document.body)
      reachable('main, [role=dialog]')?.focus({ preventScroll: true });
  });
  listenToKeyboard({ onScan, onKey });
  watchForIdleness();
  addEventListener('hashchange', () => {
    closeDialog();
    redraw();
  });
  redraw();
  await resumeSession();
}

start().catch((error) => {
  console.error(error);
  setTimeout(() => location.reload(), RELOAD_MS);
});
