/** A moment as a date and a time of day. One input for both would yield nothing until every part of it is typed. */
import { html } from 'lit';
import { preferences } from '../app/preferences.js';
import { fromLocalInput, toLocalInput } from './format.js';

/** A date alone means its start. What is typed only in part changes nothing, and leaves the input invalid.
 * @param {string} label @param {string | undefined} value @param {(time: string | undefined) => void} onChange */
export function timeField(label, value, onChange) {
  const [day = '', clock = ''] = toLocalInput(value).split('T');
  const read = (/** @type {Event} */ event) => {
    const [date, time] = /** @type {Element} */ (event.currentTarget).querySelectorAll('input');
    const cleared = !date.value && !date.validity.badInput;
    if (cleared && event.target === date && day) time.value = '';
    date.setCustomValidity(cleared && (time.value || time.validity.badInput) ? 'A time needs its date.' : '');
    if (!date.validity.valid || !time.validity.valid) return;
    const typed = cleared ? '' : `${date.value}T${time.value || '00:00:00'}`;
    if (fromLocalInput(typed) !== fromLocalInput(toLocalInput(value))) onChange(fromLocalInput(typed));
  };
  return html`<label class="field time">
    ${label} (${preferences.zone})
    <span class="joined" @change=${read} @focusout=${read}>
      <input type="date" min="1000-01-01" max="9999-12-31" .value=${day} />
      <input type="time" step="1" aria-label="Time of day: ${label}" .value=${clock} />
    </span>
    <small class="if-invalid">Not used yet: complete it, or clear it.</small>
  </label>`;
}
