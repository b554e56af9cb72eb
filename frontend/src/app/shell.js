import { html } from 'lit';
import { Component, define } from '../ui/component.js';
import { emptyState, errorState, loadingState } from '../ui/states.js';
import './role-watch.js';
import { currentLocation, match, restoreLocation, router } from './router.js';
import { ROUTES } from './routes.js';
import { can, session } from './session.js';
import { brand } from './sidebar.js';

/** @import { View } from '../ui/view.js' */

const signIn = () => import('../views/account/sign-in.js');

/** The frame of the page. It shows the view that the URL names, or the sign-in in its place. */
class Shell extends Component {
  /** @type {unknown} */
  #content = loadingState();
  /** @type {View | undefined} */
  #view;
  /** What is shown, by path and user: a view lives until one of them changes. */
  #key = '';
  #framed = false;

  connectedCallback() {
    super.connectedCallback();
    router.addEventListener('change', () => this.#route());
    session.addEventListener('change', () => this.#route());
    session.refresh().catch((error) => this.#fail(error));
  }

  async #route() {
    if (!session.state) return;
    if (session.user) restoreLocation();
    const { path } = currentLocation();
    const key = JSON.stringify([session.user, path]);
    if (key === this.#key) {
      this.#view?.requestUpdate();
      return;
    }
    this.#key = key;
    const route = ROUTES.find((candidate) => match(candidate.path, path));
    const framed = session.user !== null && route?.needs !== 'public';
    const load = session.user || route?.needs === 'public' ? route && can(route.needs) && route.load : signIn;
    if (!load) {
      this.#show(route ? forbidden() : notFound(), framed);
      return;
    }
    try {
      this.toggleAttribute('loading', true);
      const module = await load();
      if (key !== this.#key) return;
      const view = new module.default();
      view.params = (route && match(route.path, path)) ?? {};
      this.#show(view, framed, view);
    } catch (error) {
      this.#fail(error);
    }
  }

  /** @param {unknown} content @param {boolean} framed @param {View} [view] */
  async #show(content, framed, view) {
    const moved = this.#view !== undefined;
    this.toggleAttribute('loading', false);
    [this.#content, this.#framed, this.#view] = [content, framed, view];
    this.requestUpdate();
    await this.updateComplete;
    scrollTo(0, 0);
    // A new view is a new page: the keyboard and screen readers start at its top.
    if (moved && framed) this.#focusMain();
  }

  /** @param {unknown} error */
  #fail(error) {
    this.#show(
      errorState(error, () => location.reload()),
      this.#framed,
    );
  }

  #focusMain() {
    this.querySelector('main')?.focus({ preventScroll: true });
  }

  render() {
    if (!this.#framed) return html`<main class="entrance" tabindex="-1">${brand} ${this.#content}</main>`;
    return html`<button class="skip-link" @click=${this.#focusMain}>Skip to content</button>
      <div class="shell">
        <iso-sidebar .path=${currentLocation().path} .user=${session.user}></iso-sidebar>
        <main tabindex="-1">${this.#content}</main>
      </div>`;
  }
}

const notFound = () =>
  html`<h1>Not found</h1>
    ${emptyState('There is no such page', 'The link may be incomplete.', html`<a class="button" href="#/">Overview</a>`)}`;

const forbidden = () =>
  html`<h1>Not allowed</h1>
    ${emptyState(`The ${session.user?.role} role cannot open this page`, 'An admin can give you another role.')}`;

define('iso-shell', Shell);
