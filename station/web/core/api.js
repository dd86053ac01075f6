import { sentence } from '../i18n/sentences.js';
import { t } from '../i18n/strings.js';

export const API = '/api/v1';
const TIMEOUT_MS = 20000;

/** Fires `stranger` when the station no longer knows this session. */
export const apiEvents = new EventTarget();

export class Refusal extends Error {
  /** @param {{error: string, code: string, missing?: string[]}} body */
  constructor(body) {
    super(body.error);
    this.code = body.code;
    this.missing = body.missing ?? [];
  }
}

/**
 * A browser takes "." and ".." for steps in the path, even when they are percent-encoded. The station
 * ignores space around a name.
 * @param {string} name
 */
const segment = (name) => encodeURIComponent(/^\.\.?$/.test(name) ? `${name} ` : name);

/**
 * A template tag that percent-encodes what is put into a path.
 * @param {TemplateStringsArray} parts
 * @param {...string} names
 */
export function path(parts, ...names) {
  return String.raw(parts, ...names.map(segment));
}

/**
 * Throws a Refusal when the station says no, and an Error when it says nothing.
 * @param {'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'} method
 * @param {string} route
 * @param {object | Blob} [body]
 * @returns {Promise<any>}
 */
export async function request(method, route, body = {}) {
  /** @type {RequestInit} */
  const options = { method, cache: 'no-store', signal: AbortSignal.timeout(TIMEOUT_MS) };
  if (body instanceof Blob) {
    options.body = body;
  } else if (method !== 'GET' && method !== 'DELETE') {
    options.body = JSON.stringify(body);
    options.headers = { 'Content-Type': 'application/json' };
  }
  let response, answer;
  try {
    response = await fetch(API + route, options);
    answer = await response.json();
  } catch (cause) {
    throw new Error(t('error.unreachable'), { cause });
  }
  if (response.ok) return answer;
  throw refusalOf(answer);
}

/** @param {{error: string, code: string}} answer */
function refusalOf(answer) {
  if (answer.code === 'stranger') apiEvents.dispatchEvent(new Event('stranger'));
  return new Refusal(answer);
}

/**
 * Saves a file under the name that the station gives it. Unlike a link, it throws as request() does.
 * @param {string} route
 */
export async function download(route) {
  const response = await fetch(API + route).catch((cause) => {
    throw new Error(t('error.unreachable'), { cause });
  });
  if (!response.ok) throw refusalOf(await response.json());
  const [, name] = String(response.headers.get('Content-Disposition')).split("UTF-8''");
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: decodeURIComponent(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), TIMEOUT_MS);
}

/**
 * What to tell a person.
 * @param {unknown} error
 */
export function explain(error) {
  if (error instanceof Refusal) return sentence(error.message);
  return error instanceof Error ? error.message : String(error);
}
