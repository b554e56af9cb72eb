/** The one field for a date and time, alone or as both ends of a period. */
import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { preferences } from '../app/preferences.js';
import { Component, define } from './component.js';
import { reportProblem, setProblem } from './field-errors.js';
import { valueOf } from './fields.js';
import { icon } from './icons.js';
import { describeTime, readTime, timeExamples, writeTime } from './typed-time.js';

/** @typedef {string | null | undefined} Time ISO 8601 */

/** A form reads the time under `name`. With `end`, a date alone includes its whole day. `zone` is the reader's unless given.
 * @typedef {{ name?: string, end?: boolean, required?: boolean, zone?: string }} Settings */

/** @typedef {Settings & { label: string, value: Time }} Spec */

/** What cannot be read changes nothing, and stops the form.
 * @param {string} label @param {Time} value @param {(time: string | undefined) => void} [onChange] @param {Settings} [settings] */
export const timeField = (label, value, onChange, settings) =>
  html`<iso-time-fields
    .specs=${[{ label, value, ...settings }]}
    .onChange=${(/** @type {(string | undefined)[]} */ [time]) => onChange?.(time)}
  ></iso-time-fields>`;

/** The period changes only once both ends can be read, and are in order. A form reads them as `from` and `to`.
 * @param {[string, string]} labels @param {{ from?: Time, to?: Time }} period
 * @param {(period: { from: string | undefined, to: string | undefined }) => void} [onChange]
 * @param {{ required?: ('from' | 'to')[], zone?: string }} [settings] */
export const periodFields = (labels, period, onChange, { required = [], zone } = {}) =>
  html`<iso-time-fields
    .specs=${
      /** @type {const} */ (['from', 'to']).map((name, index) => ({
        label: labels[index],
        value: period[name],
        name,
        end: name === 'to',
        required: required.includes(name),
        zone,
      }))
    }
    .onChange=${(/** @type {(string | undefined)[]} */ [from, to]) => onChange?.({ from, to })}
  ></iso-time-fields>`;

let instances = 0;

class TimeFields extends Component {
  static properties = { specs: {} };

  /** @type {(times: (string | undefined)[]) => void} */
  onChange = () => {};
  #id = `time-${++instances}`;
  /** What is being typed, or cannot be used, by field. @type {(string | undefined)[]} */
  #typed = [];
  /** The times as they were given, or typed since. @type {(string | undefined)[]} */
  #times = [];
  /** Whether what was typed has been handed to a view, which may answer with other times. */
  #handedOver = false;

  constructor() {
    super();
    /** @type {Spec[]} */
    this.specs = [];
  }

  /** @param {import('lit').PropertyValues} changed */
  willUpdate(changed) {
    if (!changed.has('specs')) return;
    const valuesOf = (/** @type {Spec[]} */ specs = []) => specs.map(({ value }) => value || undefined);
    const given = valuesOf(this.specs);
    const moved = String(given) !== String(valuesOf(changed.get('specs'))) || this.#times.length === 0;
    // A view may put its default in the place of a blank, and must then be seen to.
    const refilled = this.#handedOver && given.some((time, index) => time && !this.#times[index]);
    if (moved || refilled) [this.#times, this.#typed] = [given, []];
    this.#handedOver = false;
  }

  /** @returns {{ text: string, time?: string, reading?: string, problem?: string }[]} */
  get #readings() {
    const readings = this.specs.map(({ end, zone = preferences.zone }, index) => {
      const context = { zone, locale: navigator.language, end };
      const held = this.#times[index];
      const text = this.#typed[index] ?? (held ? writeTime(held, context) : '');
      try {
        const time = text.trim() ? readTime(text, context) : undefined;
        return { text, time, reading: time && describeTime(time, context) };
      } catch (error) {
        if (error instanceof RangeError) return { text, problem: error.message };
        throw error;
      }
    });
    const [from, to] = readings.map(({ time }) => time && sortable(time));
    return from && to && from >= to
      ? [readings[0], { text: readings[1].text, problem: 'The period must end after it starts.' }]
      : readings;
  }

  get #inputs() {
    return /** @type {HTMLInputElement[]} */ ([...this.querySelectorAll('input[type=text]')]);
  }

  render() {
    return this.#readings.map(({ text, time, reading }, index) => {
      const { label, name, required, zone = preferences.zone } = this.specs[index];
      const id = `${this.#id}-${index}`;
      const pick = (/** @type {Event} */ event) => {
        const clock = / \d{1,2}:.*|(?<=\d)T\d.*/.exec(text)?.[0] ?? '';
        this.#type(index, valueOf(event) && valueOf(event) + clock);
        this.#commit();
        this.#inputs[index].focus();
      };
      const openCalendar = () => {
        const calendar = this.querySelectorAll('input[type=date]')[index];
        const shown = time ? writeTime(time, { zone, locale: '', end: this.specs[index].end }) : '';
        Object.assign(/** @type {HTMLInputElement} */ (calendar), { value: shown.slice(0, 10) }).showPicker();
      };
      return html`<div class="field time">
        <label for=${id}>${label} (${zone})</label>
        <span class="joined">
          <input
            id=${id}
            type="text"
            autocomplete="off"
            spellcheck="false"
            aria-describedby="${id}-reading"
            data-field=${name ?? nothing}
            ?required=${required}
            .value=${live(text)}
            @input=${(/** @type {Event} */ event) => this.#type(index, valueOf(event))}
            @change=${this.#commit}
          />
          <button type="button" class="quiet" aria-label="Calendar: ${label}" @click=${openCalendar}>
            ${icon('calendar')}
          </button>
          <input type="date" tabindex="-1" aria-hidden="true" @change=${pick} />
        </span>
        <small id="${id}-reading">${reading ?? `Such as ${timeExamples(navigator.language)}`}</small>
        ${name ? html`<input type="hidden" name=${name} .value=${time ?? ''} />` : nothing}
      </div>`;
    });
  }

  updated() {
    const inputs = this.#inputs;
    this.#readings.forEach(({ problem }, index) => {
      setProblem(inputs[index], problem);
      // What a link has brought is reported at once, and what is typed only when the field is left.
      if (this.#typed.length === 0 && problem) reportProblem(inputs[index]);
    });
  }

  /** @param {number} index @param {string} text */
  #type(index, text) {
    this.#typed[index] = text;
    this.#handedOver = false;
    this.requestUpdate();
    this.performUpdate();
  }

  #commit() {
    const readings = this.#readings;
    if (readings.some(({ problem }) => problem)) {
      this.#inputs.filter((_, index) => readings[index].problem).forEach(reportProblem);
      return;
    }
    [this.#times, this.#typed, this.#handedOver] = [readings.map(({ time }) => time), [], true];
    this.requestUpdate();
    this.onChange(this.#times);
  }
}

/** Times in UTC sort as text, once their fractions are equally long. @param {string} time */
const sortable = (time) => time.replace(/[.Z]/g, '').padEnd(25, '0');

define('iso-time-fields', TimeFields);
