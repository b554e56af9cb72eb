import { currentLocation, hrefWith, navigate } from '../app/router.js';
import { Component } from './component.js';

/** A page of the app, with its state in the URL. It renders again when the query changes; a new path makes a new view. */
export class View extends Component {
  /** The values of the route's `:names`. @type {Record<string, string>} */
  params = {};
  #location = currentLocation();

  connectedCallback() {
    super.connectedCallback();
    this.classList.add('view');
  }

  /** A view stays on screen until the next one has loaded, and keeps its own query meanwhile. */
  get query() {
    const now = currentLocation();
    if (now.path === this.#location.path) this.#location = now;
    return this.#location.query;
  }

  /** Changes some keys of the query; null removes one. With `step`, the Back button undoes the change.
   * @param {import('../client/http.js').Query} changes @param {{ step?: boolean }} [options] */
  setQuery(changes, { step = false } = {}) {
    // A request may end after the reader has left, and must not change the next view's URL.
    if (this.isConnected && currentLocation().path === this.#location.path)
      navigate(hrefWith(changes), { replace: !step });
  }

  updated() {
    const heading = this.querySelector('h1')?.textContent?.trim();
    document.title = heading ? `${heading} · Isotherm` : 'Isotherm';
  }
}
