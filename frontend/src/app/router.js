/** Hash routing. A view's whole state is its path and query, so each can be shared and reloaded. */
import { withQuery } from '../client/http.js';

/** @import { Query } from '../client/http.js' */

/** Fires `change` when the path or the query has changed. */
export const router = new EventTarget();

const changed = () => router.dispatchEvent(new Event('change'));
addEventListener('hashchange', changed);

export function currentLocation() {
  const [, path, search] = /^#?([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  return { path: path || '/', query: new URLSearchParams(search) };
}

/** The link to a view. @param {string} path @param {Query} [query] */
export const href = (path, query) => `#${withQuery(path, query)}`;

/** The link to this view with some of its query changed; null removes a key. @param {Query} changes */
export function hrefWith(changes) {
  const { path, query } = currentLocation();
  const kept = Object.fromEntries([...query.keys()].map((key) => [key, query.getAll(key)]));
  return href(path, { ...kept, ...changes });
}

/** Goes to a link made by `href`. @param {string} link @param {{ replace?: boolean }} [options] */
export function navigate(link, { replace = false } = {}) {
  if (replace) history.replaceState(null, '', link);
  else history.pushState(null, '', link);
  changed();
}

/** The values of a pattern's `:names` in a path, or null if it does not match.
 * @param {string} pattern @param {string} path @returns {Record<string, string> | null} */
export function match(pattern, path) {
  const found = new RegExp(`^${pattern.replace(/:(\w+)/g, '(?<$1>[^/]+)')}$`).exec(path);
  if (!found) return null;
  try {
    return Object.fromEntries(
      Object.entries(found.groups ?? {}).map(([name, text]) => [name, decodeURIComponent(text)]),
    );
  } catch {
    // A link cut off in the middle of an escape leads nowhere.
    return null;
  }
}

const LEFT_AT = 'isotherm.leftAt';

/** Notes the view before the browser leaves for single sign-on, which returns it to the start page. */
export function noteLocation() {
  if (currentLocation().path !== '/sign-in') sessionStorage.setItem(LEFT_AT, location.hash);
}

/** Goes back to the view that was noted, if any. */
export function restoreLocation() {
  const noted = sessionStorage.getItem(LEFT_AT);
  sessionStorage.removeItem(LEFT_AT);
  if (noted && currentLocation().path === '/') history.replaceState(null, '', noted);
}
