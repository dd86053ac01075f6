// Views ask for what they show with remote(). It is fetched again whenever the station stores
// something, and forgotten once no view asks for it.

import { Refusal, request } from './api.js';
import { redraw } from './redraw.js';

const RETRY_MS = 2000;
const LATER_MS = 60000;

/**
 * @typedef {{data?: any, error?: unknown, epoch: number, busy: boolean, wanted: boolean}} Resource
 */

/** @type {Map<string, Resource>} */
const resources = new Map();
let epoch = 0;
let refreshIsDue = false;

/** @param {string} route @param {Resource} resource */
async function load(route, resource) {
  Object.assign(resource, { busy: true, epoch });
  try {
    resource.data = await request('GET', route);
    resource.error = undefined;
  } catch (error) {
    Object.assign(resource, { data: undefined, error });
    if (!(error instanceof Refusal) || error.code === 'crowded') {
      setTimeout(() => {
        resource.epoch = -1;
        redraw();
      }, RETRY_MS);
    }
  }
  resource.busy = false;
  redraw();
}

/**
 * @param {string} route
 * @returns {{data?: any, error?: unknown}} neither, until the first answer
 */
export function remote(route) {
  const resource = resources.get(route) ?? { epoch: -1, busy: false, wanted: true };
  resources.set(route, resource);
  resource.wanted = true;
  if (resource.epoch !== epoch && !resource.busy) load(route, resource);
  return resource;
}

export function refreshRemotes() {
  epoch++;
  redraw();
}

/** @param {string} prefix of the routes to fetch again */
export function refreshRemotesUnder(prefix) {
  for (const [route, resource] of resources) if (route.startsWith(prefix)) resource.epoch = -1;
  redraw();
}

/** For a view of something that changes with time alone. */
export function refreshLater() {
  if (refreshIsDue) return;
  refreshIsDue = true;
  setTimeout(() => {
    refreshIsDue = false;
    refreshRemotes();
  }, LATER_MS);
}

/** Called after each drawing. */
export function sweepRemotes() {
  for (const [route, resource] of resources) {
    if (!resource.wanted) resources.delete(route);
    resource.wanted = false;
  }
}
