import { nothing } from 'lit';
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

  /** @param {() => Promise<unknown>} work */
  async run(work) {
    if (this.busy) return;
    this.busy = true;
    this.error = undefined;
    this.#host.requestUpdate();
    try {
      await work();
    } catch (error) {
      if (!(error instanceof DOMException && error.name === 'AbortError')) this.error = error;
    }
    this.busy = false;
    this.#host.requestUpdate();
  }

  /** A handler for a form's submit event. @param {(form: FormData) => Promise<unknown>} work */
  onSubmit(work) {
    return (/** @type {SubmitEvent} */ event) => {
      event.preventDefault();
      const form = new FormData(/** @type {HTMLFormElement} */ (event.target));
      this.run(() => work(form));
    };
  }

  renderError() {
    return this.error ? errorState(this.error) : nothing;
  }
}
