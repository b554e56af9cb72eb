import { html, nothing } from 'lit';
import { get } from '../client/http.js';
import { errorState, loadingState } from './states.js';

/**
 * Something that an element loads. It loads again whenever its key changes, abandons what is no longer wanted,
 * and keeps the last value on screen meanwhile.
 * @template T
 */
export class Resource {
  /** @type {T | undefined} */
  value;
  /** @type {unknown} */
  error;
  loading = false;

  #host;
  #key;
  #load;
  #every;
  /** @type {string | undefined} */
  #requested;
  /** @type {string | undefined} */
  #loaded;
  #request = new AbortController();
  #timer = 0;

  /**
   * @param {import('lit').ReactiveControllerHost} host
   * @param {() => unknown} key a route to get, or any JSON value for `load`; nothing is loaded while it is null,
   *   undefined or false
   * @param {{ load?: (key: any, signal: AbortSignal) => Promise<T>, every?: number }} [options] `every` is the time
   *   between reloads, in milliseconds
   */
  constructor(host, key, { load = get, every } = {}) {
    this.#host = host;
    this.#key = key;
    this.#load = load;
    this.#every = every;
    host.addController(this);
  }

  hostConnected() {
    this.#host.requestUpdate();
  }

  hostUpdate() {
    if (JSON.stringify(this.#key() || null) !== this.#requested) this.reload();
  }

  hostDisconnected() {
    this.#stop();
    this.#requested = undefined;
  }

  async reload() {
    this.#stop();
    const key = this.#key() || null;
    const { signal } = (this.#request = new AbortController());
    const requested = (this.#requested = JSON.stringify(key));
    if (key === null) {
      this.value = this.error = undefined;
      return;
    }
    const again = requested === this.#loaded && this.value !== undefined;
    this.loading = true;
    if (!again) this.error = undefined;
    this.#host.requestUpdate();
    try {
      const value = await this.#load(key, signal);
      if (signal.aborted) return;
      [this.value, this.error, this.#loaded] = [value, undefined, requested];
    } catch (error) {
      if (signal.aborted) return;
      this.error = error;
      if (!again) this.value = undefined;
    }
    this.loading = false;
    this.#host.requestUpdate();
    if (this.#every) this.#timer = setTimeout(() => this.reload(), this.#every);
  }

  /** The value through a template, or the loading or error state. A failed reload shows its error above the old value,
   * so that an outdated status is never taken for the present one.
   * @param {(value: T) => unknown} template */
  render(template) {
    const error = this.error ? errorState(this.error, () => this.reload()) : nothing;
    const waiting = this.error ? nothing : loadingState();
    return html`${error}${this.value === undefined ? waiting : template(this.value)}`;
  }

  #stop() {
    this.#request.abort();
    clearTimeout(this.#timer);
    this.loading = false;
  }
}
