import { LitElement } from 'lit';
import { preferences } from '../app/preferences.js';

/** The base of every element. It renders without a shadow root, so that the style sheets and labels reach into it,
 * and renders again when the theme or the time zone changes. */
export class Component extends LitElement {
  #redraw = () => this.requestUpdate();

  createRenderRoot() {
    return this;
  }

  connectedCallback() {
    super.connectedCallback();
    preferences.addEventListener('change', this.#redraw);
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    preferences.removeEventListener('change', this.#redraw);
  }

  /** Fires an event that bubbles. @param {string} type @param {unknown} [detail] */
  emit(type, detail) {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true }));
  }
}

/** @template {CustomElementConstructor} T @param {string} tag @param {T} element @returns {T} */
export function define(tag, element) {
  customElements.define(tag, element);
  return element;
}
