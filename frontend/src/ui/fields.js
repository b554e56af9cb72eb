/** Form controls, and the reading of their values. */
import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { reportProblem, setProblem } from './field-errors.js';

/** @typedef {Record<string, string> | (string | [value: string, label: string])[]} Choices labels by value, or a list */

/** A labelled control. @param {string} label @param {unknown} control @param {unknown} [hint] */
export const field = (label, control, hint) =>
  html`<label class="field">${label} ${control} ${hint ? html`<small>${hint}</small>` : nothing}</label>`;

/** The options of a select. @param {Choices} choices @param {string | null} [selected] */
export const options = (choices, selected) =>
  entries(choices).map(
    ([value, label]) => html`<option value=${value} .selected=${value === selected}>${label}</option>`,
  );

/** A select with its label beside it, for tool bars.
 * @param {string} label @param {Choices} choices @param {string | null} selected @param {(value: string) => void} onChange */
export const picker = (label, choices, selected, onChange) =>
  html`<label class="inline"> ${label} ${select(choices, selected, onChange)} </label>`;

/** A choice among a few, all in sight.
 * @param {string} label @param {Choices} choices @param {string} selected @param {(value: string) => void} onChange */
export const segmented = (label, choices, selected, onChange) =>
  html`<div class="segmented" role="group" aria-label=${label}>
    ${entries(choices).map(
      ([value, text]) =>
        html`<button
          type="button"
          class="quiet small"
          aria-pressed=${value === selected}
          @click=${() => onChange(value)}
        >
          ${text}
        </button>`,
    )}
  </div>`;

/** @param {unknown} label @param {boolean} checked @param {(checked: boolean) => void} onChange */
export const checkbox = (label, checked, onChange) =>
  html`<label class="check">
    <input
      type="checkbox"
      .checked=${live(checked)}
      @change=${(/** @type {Event} */ event) => onChange(/** @type {HTMLInputElement} */ (event.target).checked)}
    />
    <span>${label}</span>
  </label>`;

/** A check box that its form reads. @param {unknown} label @param {string} name
 * @param {{ value?: string, checked?: boolean }} [settings] */
export const formCheckbox = (label, name, { value = 'on', checked = false } = {}) =>
  html`<label class="check"
    ><input type="checkbox" name=${name} value=${value} ?checked=${checked} /><span>${label}</span></label
  >`;

/** A select that its form reads. @param {string} name @param {Choices} choices @param {string | null} [selected] */
export const formSelect = (name, choices, selected) =>
  html`<select name=${name}>
    ${options(choices, selected)}
  </select>`;

/** @param {string} label @param {string} text @param {(text: string) => void} onInput */
export const searchBox = (label, text, onInput) =>
  html`<input
    class="search"
    type="search"
    aria-label=${label}
    placeholder=${label}
    .value=${text}
    @input=${(/** @type {Event} */ event) => onInput(valueOf(event))}
  />`;

/** The value of the control that fired an event. @param {Event} event */
export const valueOf = (event) => /** @type {HTMLInputElement} */ (event.target).value;

/** A field's trimmed text; undefined, and so absent from JSON, if it is blank. @param {FormData} form @param {string} name */
export const textOf = (form, name) => String(form.get(name) ?? '').trim() || undefined;

/** @param {FormData} form @param {string} name */
export function numberOf(form, name) {
  const text = textOf(form, name);
  return text === undefined ? undefined : Number(text);
}

/** @param {Choices} choices @returns {[string, string][]} */
function entries(choices) {
  if (!Array.isArray(choices)) return Object.entries(choices);
  return choices.map((choice) => (typeof choice === 'string' ? [choice, choice] : choice));
}

/** A number field for a value that its view keeps. Blank is undefined, and what is wrong changes nothing.
 * @param {number | string | null | undefined} value @param {(value: number | undefined) => void} onChange
 * @param {{ placeholder?: string, min?: number, max?: number, whole?: boolean, label?: string }} [settings] */
export const numberInput = (value, onChange, { placeholder = '', min, max, whole = false, label } = {}) =>
  html`<input
    type="number"
    step=${whole ? 1 : 'any'}
    min=${min ?? nothing}
    max=${max ?? nothing}
    placeholder=${placeholder}
    aria-label=${label ?? nothing}
    .value=${String(value ?? '')}
    @change=${(/** @type {Event & { target: HTMLInputElement }} */ { target }) =>
      reportProblem(target) && onChange(target.value === '' ? undefined : Number(target.value))}
  />`;

/** A handler for a field's change event. `onChange` refuses a text by throwing a RangeError, which stops the form.
 * @param {(text: string) => void} onChange */
export const onText =
  (onChange) =>
  (/** @type {Event & { target: HTMLInputElement }} */ { target }) => {
    try {
      onChange(target.value.trim());
      setProblem(target, undefined);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      setProblem(target, error.message);
      reportProblem(target);
    }
  };

/** A field for a text that its view keeps. @param {string | undefined} value @param {(text: string) => void} onChange @param {string} [placeholder] */
export const textInput = (value, onChange, placeholder = '') =>
  html`<input placeholder=${placeholder} .value=${value ?? ''} @change=${onText(onChange)} />`;

/** A select for a choice that its view keeps.
 * @param {Choices} choices @param {string | null | undefined} selected @param {(value: string) => void} onChange @param {string} [label] */
export const select = (choices, selected, onChange, label) =>
  html`<select aria-label=${label ?? nothing} @change=${(/** @type {Event} */ event) => onChange(valueOf(event))}>
    ${options(choices, selected)}
  </select>`;

// Unless the browser's language has a decimal comma, a number field swallows it, and 2,5 becomes 25.
document.addEventListener('beforeinput', (event) => {
  const { target, data } = event;
  if (!(target instanceof HTMLInputElement && target.step === 'any' && data && /^[^,.]*,[^,.]*$/.test(data))) return;
  event.preventDefault();
  // A number field has no selection, so nothing else can insert at its caret.
  document.execCommand('insertText', false, data.replace(',', '.'));
});
