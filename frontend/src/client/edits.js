/** Saving a form that edits something which others may change meanwhile. */
import { get, patch } from './http.js';

/** Values by their names in a request. `rule.of` is a part of `rule`. @typedef {Record<string, unknown>} Fields */

/** @param {unknown} a @param {unknown} b */
const same = (a, b) => JSON.stringify(a ?? null) === JSON.stringify(b ?? null);

/**
 * The function that saves one form. It sends only the fields that its user has changed. If someone else has changed one
 * of those too, it refuses once and says what they made of it.
 * @template T
 * @param {string} route where the thing is read and patched @param {T} shown what the form was filled from
 * @param {(thing: T) => Fields} [fieldsOf] its values as the untouched form gives them
 * @returns {(wanted: Fields) => Promise<T>}
 */
export function editor(route, shown, fieldsOf = (thing) => /** @type {Fields} */ (thing)) {
  const known = { ...fieldsOf(shown) };
  return async (wanted) => {
    const changed = Object.keys(wanted).filter((name) => !same(wanted[name], known[name]));
    const present = await get(route);
    const now = fieldsOf(present);
    const contested = changed.filter((name) => !same(now[name], known[name]) && !same(now[name], wanted[name]));
    if (contested.length > 0) {
      for (const name of contested) known[name] = now[name];
      const theirs = contested.map((name) => `'${name}' is now “${inWords(now[name])}”`).join('; ');
      throw new Error(`Someone else has changed this meanwhile: ${theirs}. Save again to replace that with yours.`);
    }
    return changed.length === 0 ? present : patch(route, nested(changed.map((name) => [name, wanted[name]])));
  };
}

/**
 * For a form that replaces a part of something whole. The function reads the thing anew, and refuses once if someone else
 * has changed that part.
 * @param {string} route @param {unknown} shown the part as the form was filled from it
 * @param {(thing: any) => unknown} partOf
 */
export function unlessChanged(route, shown, partOf) {
  let known = shown;
  return async () => {
    const present = await get(route);
    if (same(partOf(present), known)) return present;
    known = partOf(present);
    throw new Error('Someone else has changed this meanwhile. Save again to replace theirs with yours.');
  };
}

/** @param {unknown} value @returns {string} */
const inWords = (value) =>
  value && typeof value === 'object' ? Object.values(value).filter(Boolean).join(', ') : String(value ?? '');

/** @param {[string, unknown][]} entries */
function nested(entries) {
  /** @type {Record<string, any>} */
  const body = {};
  for (const [name, value] of entries) {
    const [whole, part] = name.split('.');
    body[whole] = part ? { ...body[whole], [part]: value } : value;
  }
  return body;
}
