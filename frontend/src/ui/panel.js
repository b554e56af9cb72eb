/** The parts into which a long view is divided. */
import { html, nothing } from 'lit';
import { hrefWith, navigate } from '../app/router.js';
import { Component } from './component.js';
import { picker } from './fields.js';

/** A part of a view whose choices are in the URL. Its parent hands it the `query`, so it renders when that changes. */
export class Panel extends Component {
  /** @type {import('lit').PropertyDeclarations} */
  static properties = { query: {} };

  /** Values that a slider is passing through: browsers limit how often the URL may change. @type {Map<string, string>} */
  #passing = new Map();

  constructor() {
    super();
    this.query = new URLSearchParams();
  }

  connectedCallback() {
    super.connectedCallback();
    this.classList.add('stack');
  }

  /** @param {string} key */
  param(key) {
    return this.#passing.get(key) ?? this.query.get(key);
  }

  /** The query's value if it is one of these, or else the first. @template {string} T @param {string} key @param {readonly T[]} allowed */
  oneOf(key, allowed) {
    return allowed.find((value) => value === this.param(key)) ?? allowed[0];
  }

  /** @param {string} key */
  number(key) {
    const value = Number.parseFloat(this.param(key) ?? '');
    return Number.isFinite(value) ? value : undefined;
  }

  /** @param {import('../client/http.js').Query} changes */
  choose(changes) {
    this.#passing.clear();
    if (this.isConnected) navigate(hrefWith(changes), { replace: true });
  }

  /** Shows a value without writing it to the URL yet. @param {string} key @param {string} value */
  preview(key, value) {
    this.#passing.set(key, value);
    this.requestUpdate();
  }

  /** One page of a long list, and the control that turns the pages.
   * @template T @param {string} key @param {string} label @param {T[]} items @param {number} size */
  paged(key, label, items, size) {
    const starts = Array.from({ length: Math.ceil(items.length / size) }, (_, page) => String(page * size));
    const first = Number(this.oneOf(key, starts) ?? 0);
    /** @type {[string, string][]} */
    const pages = starts.map((start) => [
      start,
      `${+start + 1} to ${Math.min(items.length, +start + size)} of ${items.length}`,
    ]);
    return {
      shown: items.slice(first, first + size),
      control:
        pages.length > 1 ? picker(label, pages, String(first), (start) => this.choose({ [key]: start })) : nothing,
    };
  }
}

/** A line of controls, which takes no room when there are none. @param {unknown[]} controls */
export function toolbar(...controls) {
  const shown = controls.flat().filter((control) => control && control !== nothing);
  return shown.length > 0 ? html`<div class="toolbar no-print">${shown}</div>` : nothing;
}

/** A heading within a section, with a line on how to read what follows. @param {string} title @param {unknown} text */
export const intro = (title, text) =>
  html`<div class="intro">
    <h2>${title}</h2>
    <p>${text}</p>
  </div>`;
