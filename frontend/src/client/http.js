/** The one way to the HTTP API. Paths are relative to /api/v1. */

const ROOT = 'api/v1';

/** @typedef {Record<string, string | number | boolean | string[] | null | undefined>} Query */

/** A refusal by the server, or no answer at all (status 0). Its message names the cause. */
export class ApiError extends Error {
  /** @param {number} status @param {string} detail */
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

/** Fires `unauthorised` when the server no longer knows the browser's sign-in, and `forbidden` when its role falls short. */
export const apiEvents = new EventTarget();

/** A template tag that escapes each value as one segment of a path: path`/models/${name}`.
 * @param {TemplateStringsArray} parts @param {...(string | number)} values */
export function path(parts, ...values) {
  return String.raw({ raw: parts }, ...values.map((value) => encodeURIComponent(value).replaceAll('%40', '@')));
}

/** Adds a query to a path. Empty values are left out, and arrays repeat their key.
 * @param {string} base @param {Query} [query] */
export function withQuery(base, query = {}) {
  const search = new URLSearchParams();
  for (const [key, value] of Object.entries(query)) {
    for (const item of [value].flat()) if (item != null && item !== '') search.append(key, String(item));
  }
  const text = search.toString().replaceAll('%3A', ':');
  return text ? `${base}${base.includes('?') ? '&' : '?'}${text}` : base;
}

/** The address of a route, for links and examples. @param {string} route */
export function apiUrl(route) {
  return new URL(ROOT + route, document.baseURI).href;
}

/** @param {string} route @param {AbortSignal} [signal] */
export const get = (route, signal) => send('GET', route, undefined, signal);

/** The items of a list's first pages, by default of all.
 * @param {string} route @param {AbortSignal} [signal] @param {{ pages?: number, limit?: number }} [extent]
 * @returns {Promise<{ items: any[], next: string | null }>} */
export async function getPages(route, signal, { pages = Infinity, limit = 10_000 } = {}) {
  const answers = [await get(withQuery(route, { limit }), signal)];
  while (answers.at(-1).next && answers.length < pages) {
    answers.push(await get(withQuery(route, { limit, cursor: answers.at(-1).next }), signal));
  }
  return { items: answers.flatMap(({ items }) => items), next: answers.at(-1).next };
}

/** @param {string} route @param {unknown} [body] @param {AbortSignal} [signal] */
export const post = (route, body, signal) => send('POST', route, body, signal);

/** @param {string} route @param {unknown} body */
export const put = (route, body) => send('PUT', route, body);

/** @param {string} route @param {unknown} body */
export const patch = (route, body) => send('PATCH', route, body);

/** @param {string} route */
export const remove = (route) => send('DELETE', route);

/** Posts a file as the raw body. It uses XMLHttpRequest because fetch reports no progress.
 * @param {string} route @param {Blob} file
 * @param {{ onProgress?: (share: number) => void, signal?: AbortSignal }} [options]
 * @returns {Promise<any>} */
export function upload(route, file, { onProgress, signal } = {}) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('POST', apiUrl(route));
    for (const [name, value] of Object.entries(headers('application/octet-stream')))
      request.setRequestHeader(name, value);
    request.upload.onprogress = (event) => onProgress?.(event.loaded / Math.max(event.total, 1));
    request.onload = () => resolve(Promise.resolve().then(() => answer(request.status, request.responseText)));
    request.onerror = () => reject(unreachable());
    request.onabort = () => reject(new DOMException('The upload was cancelled.', 'AbortError'));
    signal?.addEventListener('abort', () => request.abort());
    request.send(file);
  });
}

/** @param {string} method @param {string} route @param {unknown} [body] @param {AbortSignal} [signal]
 * @returns {Promise<any>} */
async function send(method, route, body, signal) {
  const json = body === undefined ? undefined : JSON.stringify(body);
  let response, text;
  try {
    response = await fetch(apiUrl(route), { method, signal, body: json, headers: headers(json && 'application/json') });
    text = await response.text();
  } catch (error) {
    throw signal?.aborted ? error : unreachable();
  }
  return answer(response.status, text);
}

/** @param {string} [contentType] @returns {Record<string, string>} */
function headers(contentType) {
  const csrf = /(?:^|; )XSRF-TOKEN=([^;]+)/.exec(document.cookie)?.[1];
  return {
    Accept: 'application/json',
    ...(contentType && { 'Content-Type': contentType }),
    ...(csrf && { 'X-XSRF-TOKEN': csrf }),
  };
}

/** @param {number} status @param {string} text */
function answer(status, text) {
  if (status < 400) return text ? JSON.parse(text) : null;
  if (status === 401) apiEvents.dispatchEvent(new Event('unauthorised'));
  if (status === 403) apiEvents.dispatchEvent(new Event('forbidden'));
  throw new ApiError(status, problemDetail(text) ?? `The server answered with status ${status}.`);
}

/** @param {string} text @returns {string | undefined} */
function problemDetail(text) {
  try {
    const problem = JSON.parse(text);
    return problem.detail ?? problem.title;
  } catch {
    // A proxy in front of the server answers with a page, not a problem.
    return undefined;
  }
}

function unreachable() {
  return new ApiError(0, 'The server cannot be reached. Check that it is running and that you are online.');
}
