import { nothing } from 'lit';
import { checkFields, placeError } from './field-errors.js';
import { errorState } from './states.js';

/** Something that a user sets off, such as sending a form: it runs once at a time and keeps its error to show. */
export class Action {
  busy = false;
  /** @type {unknown} */
  error;
  #host;

  /** @param {{ requestUpdate(): void }} host */
  constructor(host) {
    this.#host = host;
  }

  /** @param {() => Promise<unknown>} work
   * @param {Element} [fields] holds the fields that the work reads. A wrong one stops it, and an error that is about
   *   one of them is shown there. */
  async run(work, fields) {
    if (this.busy) return;
    this.error = undefined;
    this.busy = !fields || checkFields(fields);
    this.#host.requestUpdate();
    if (!this.busy) return;
    try {
      await work();
    } catch (error) {
      const cancelled = error instanceof DOMException && error.name === 'AbortError';
      if (!cancelled && !(fields && placeError(fields, error))) this.error = error;
    }
    this.busy = false;
    this.#host.requestUpdate();
  }

  /** A handler for a form's submit event. @param {(form: FormData) => Promise<unknown>} work */
  onSubmit(work) {
    return (/** @type {SubmitEvent} */ event) => {
      event.preventDefault();
      const form = /** @type {HTMLFormElement} */ (event.target);
      this.run(() => work(new FormData(form)), form);
    };
  }

  renderError() {
    return this.error ? errorState(this.error) : nothing;
  }
}
