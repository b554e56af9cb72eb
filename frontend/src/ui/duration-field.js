/** A length of time as a number and a unit, which the API takes in ISO 8601. */
import { html, nothing } from 'lit';
import { Duration } from 'luxon';
import { numberOf, options } from './fields.js';

/** @type {[seconds: string, label: string][]} */
const UNITS = [
  ['1', 'seconds'],
  ['60', 'minutes'],
  ['3600', 'hours'],
  ['86400', 'days'],
];

/** @param {string} label @param {string} name
 * @param {{ value?: string | null, hint?: string, placeholder?: string, unit?: string, signed?: boolean }} [settings]
 *   `unit` is the one offered first, in seconds */
export function durationField(label, name, { value, hint, placeholder = '', unit = '60', signed = false } = {}) {
  const seconds = value ? Duration.fromISO(value).as('seconds') : 0;
  const shownUnit = seconds ? (UNITS.findLast(([size]) => seconds % Number(size) === 0)?.[0] ?? '1') : unit;
  return html`<label class="field">
    ${label}
    <span class="joined">
      <input
        name=${name}
        type="number"
        step="any"
        min=${signed ? nothing : 0}
        placeholder=${placeholder}
        value=${seconds ? seconds / Number(shownUnit) : ''}
      />
      <select name="${name}Unit" aria-label="Unit of ${label}">
        ${options(UNITS, shownUnit)}
      </select>
    </span>
    ${hint ? html`<small>${hint}</small>` : nothing}
  </label>`;
}

/** Undefined if it is blank. @param {FormData} form @param {string} name */
export function durationOf(form, name) {
  const amount = numberOf(form, name);
  return amount === undefined ? undefined : iso(amount * (numberOf(form, `${name}Unit`) ?? 1));
}

/** A duration spelled as {@link durationOf} spells it; none is zero. @param {string | null | undefined} value */
export const inSeconds = (value) => iso(value ? Duration.fromISO(value).as('seconds') : 0);

/** @param {number} seconds */
const iso = (seconds) => `PT${Number(seconds.toFixed(6))}S`;
