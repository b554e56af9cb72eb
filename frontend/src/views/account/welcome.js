import { html } from 'lit';
import { post } from '../../client/http.js';

import { session } from '../../app/session.js';
import { Action } from '../../ui/action.js';
import { define } from '../../ui/component.js';
import { field, textOf } from '../../ui/fields.js';
import { Resource } from '../../ui/resource.js';
import { errorState } from '../../ui/states.js';
import { View } from '../../ui/view.js';
import { newPasswordFields, newPasswordOf } from './new-password.js';

/** @typedef {{ kind: 'setup' | 'invitation' | 'reset', name: string | null, role: string }} Link */

/** Where a one-time link leads: the first admin's, an invitation, or a password reset. */
class Welcome extends View {
  /** @type {Resource<Link>} */
  #link = new Resource(this, () => ({ token: this.query.get('token') ?? '' }), {
    load: (body, signal) => post('/links/inspect', body, signal),
  });
  #accepting = new Action(this);

  render() {
    if (!this.#link.error) return this.#link.render((link) => this.#form(link));
    return html`<div class="card stack">
      <h1>This link does not work</h1>
      ${errorState(this.#link.error)}
      <a class="button" href="#/">Go to Isotherm</a>
    </div>`;
  }

  /** @param {Link} link */
  #form({ kind, name, role }) {
    const [title, introduction, confirm] = {
      setup: [
        'Welcome to Isotherm',
        'Create the first account. It is an admin, and can invite the others.',
        'Create account',
      ],
      invitation: [
        'Welcome to Isotherm',
        `You are invited with the role ${role}. Choose a password.`,
        'Create account',
      ],
      reset: ['Set a new password', 'It replaces your old one.', 'Set password'],
    }[kind];
    const submit = this.#accepting.onSubmit(async (form) => {
      const chosenName = kind === 'setup' ? textOf(form, 'name') : undefined;
      await post('/links/accept', { token: this.query.get('token'), name: chosenName, password: newPasswordOf(form) });
      // The link is used up, so it must be gone from the URL before the new session shows its view.
      history.replaceState(null, '', '#/');
      await session.refresh();
    });
    return html`<form class="card stack" @submit=${submit}>
      <h1>${title}</h1>
      <p class="muted">${introduction}</p>
      ${field('Name', html`<input name="name" required autocomplete="username" value=${name ?? ''} ?readonly=${kind !== 'setup'} />`)}
      ${newPasswordFields()} ${this.#accepting.renderError()}
      <button class="primary" aria-busy=${this.#accepting.busy}>${confirm}</button>
    </form>`;
  }
}

export default define('iso-welcome', Welcome);
