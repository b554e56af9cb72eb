import { html } from 'lit';
import { Component, define } from '../ui/component.js';
import { options, valueOf } from '../ui/fields.js';
import { icon } from '../ui/icons.js';
import { preferences } from './preferences.js';
import { can, session } from './session.js';

/** @type {[path: string, label: string, icon: import('../ui/icons.js').IconName, needs: import('./session.js').Permission][]} */
const SECTIONS = [
  ['/', 'Overview', 'overview', 'read'],
  ['/datasets', 'Datasets', 'dataset', 'read'],
  ['/models', 'Models', 'model', 'read'],
  ['/runs', 'Runs', 'run', 'read'],
  ['/monitors', 'Monitors', 'monitor', 'read'],
  ['/jobs', 'Jobs', 'clock', 'read'],
  ['/admin', 'Administration', 'settings', 'admin'],
];

export const brand = html`<a class="brand" href="#/"><img src="logo.svg" alt="" width="26" height="26" />Isotherm</a>`;

/** The main navigation, with the reader's preferences beneath it. */
class Sidebar extends Component {
  static properties = { path: {}, user: {}, open: { state: true } };

  constructor() {
    super();
    this.path = '/';
    this.open = false;
  }

  render() {
    const first = `/${this.path.split('/')[1]}`;
    const section = { '/fit': '/models', '/alarms': '/monitors', '/structures': '/' }[first] ?? first;
    const current = (/** @type {string} */ path) => (path === section ? 'page' : 'false');
    const zones = new Set(['UTC', Intl.DateTimeFormat().resolvedOptions().timeZone, preferences.zone]);
    for (const zone of Intl.supportedValuesOf('timeZone')) zones.add(zone);
    return html`<header class="sidebar ${this.open ? 'open' : ''}">
      <div class="sidebar-top">
        ${brand}
        <button class="menu-button quiet" aria-expanded=${this.open} @click=${() => (this.open = !this.open)}>
          ${icon('menu')} Menu
        </button>
      </div>
      <nav aria-label="Main" @click=${this.#closeAfterLink}>
        ${SECTIONS.filter(([, , , needs]) => can(needs)).map(
          ([path, label, symbol]) =>
            html`<a href="#${path}" aria-current=${current(path)}>${icon(symbol)} ${label}</a>`,
        )}
        <div class="sidebar-foot">
          <a href="api-docs">${icon('code')} API reference</a>
          <a href="#/account" aria-current=${current('/account')}>${icon('user')} ${session.user?.name}</a>
          <label>
            Theme
            <select name="theme" @change=${(/** @type {Event} */ event) => (preferences.theme = valueOf(event))}>
              ${options({ system: 'System', light: 'Light', dark: 'Dark' }, preferences.theme)}
            </select>
          </label>
          <label>
            Times
            <select name="zone" @change=${(/** @type {Event} */ event) => (preferences.zone = valueOf(event))}>
              ${options([...zones], preferences.zone)}
            </select>
          </label>
        </div>
      </nav>
    </header>`;
  }

  /** @param {Event} event */
  #closeAfterLink(event) {
    if (event.target instanceof Element && event.target.closest('a')) this.open = false;
  }
}

define('iso-sidebar', Sidebar);
