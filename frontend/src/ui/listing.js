import { html, nothing } from 'lit';
import { getPages } from '../client/http.js';
import { Resource } from './resource.js';

/**
 * One of the API's lists, shown a page at a time, or `whole`, as a picker needs it.
 * @template T
 */
export class Listing {
  #pages = 1;
  /** @type {Resource<{ items: T[], next: string | null }>} */
  #resource;

  /** @param {import('lit').ReactiveControllerHost} host @param {() => string | null | undefined | false} route
   * @param {{ every?: number, limit?: number, whole?: boolean }} [options] */
  constructor(host, route, { every, limit = 100, whole = false } = {}) {
    /** @param {string} key @param {AbortSignal} signal */
    const load = (key, signal) => getPages(key, signal, whole ? {} : { pages: this.#pages, limit });
    this.#resource = new Resource(host, route, { load, every });
  }

  /** The items so far, or undefined while the first page loads. */
  get items() {
    return this.#resource.value?.items;
  }

  get loading() {
    return this.#resource.loading;
  }

  reload() {
    return this.#resource.reload();
  }

  /** @param {(items: T[]) => unknown} template @param {{ more?: boolean }} [options] whether to offer further pages */
  render(template, { more = true } = {}) {
    const showMore = () => {
      this.#pages++;
      this.reload();
    };
    return this.#resource.render(
      ({ items, next }) =>
        html`${template(items)}
        ${next && more ? html`<div><button class="small" @click=${showMore}>Show more</button></div>` : nothing}`,
    );
  }
}
