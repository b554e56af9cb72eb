/** Requests as the page sends and shows them. */
import { apiUrl } from './http.js';

/** A JSON value without its null and empty parts; undefined if nothing is left. A covariate keeps an empty list of
 * lags, which is not the same as none given. @param {any} value @returns {any} */
export function pruned(value) {
  if (value === null || typeof value !== 'object') return value ?? undefined;
  const kept = Object.entries(value)
    .map(([key, part]) => [key, key === 'lags' && value.channel ? (part ?? undefined) : pruned(part)])
    .filter(([, part]) => part !== undefined);
  if (kept.length === 0) return undefined;
  return Array.isArray(value) ? kept.map(([, part]) => part) : Object.fromEntries(kept);
}

/** The same request from a shell. @param {string} route @param {object} body */
export function curlOf(route, body) {
  const lines = Object.entries(body).map(([key, value]) => `    "${key}": ${JSON.stringify(value)}`);
  return [
    `curl ${apiUrl(route)}`,
    '-H "Authorization: Bearer $TOKEN"',
    "-H 'Content-Type: application/json'",
    `-d '{\n${lines.join(',\n').replaceAll("'", "'\\''")}\n  }'`,
  ].join(' \\\n  ');
}
