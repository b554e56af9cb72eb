import { html, nothing } from 'lit';
import { currentLocation, navigate, noteLocation } from '../../app/router.js';
import { session } from '../../app/session.js';
import { post } from '../../client/http.js';
import { Action } from '../../ui/action.js';
import { define } from '../../ui/component.js';
import { field, textOf } from '../../ui/fields.js';
import { callout } from '../../ui/parts.js';
import { errorState } from '../../ui/states.js';
import { View } from '../../ui/view.js';

/** @type {Map<string | null, string>} */
const SSO_ERRORS = new Map([
  ['sso-failed', 'Single sign-on did not succeed. Try again, or ask an admin.'],
  ['sso-unavailable', 'The single sign-on provider cannot be reached.'],
  ['sso-disabled', 'Your account is disabled. An admin can enable it.'],
]);

/** Stands in for any view until the reader has signed in, so that a shared link survives the sign-in. */
class SignIn extends View {
  #signingIn = new Action(this);

  #submit = this.#signingIn.onSubmit(async (form) => {
    await post('/session', { name: textOf(form, 'name'), password: form.get('password') });
    await session.refresh();
    if (currentLocation().path === '/sign-in') navigate('#/', { replace: true });
  });

  render() {
    const { setupPending, sso } = session.state ?? {};
    const ssoError = SSO_ERRORS.get(this.query.get('error'));
    return html`<form class="card stack" @submit=${this.#submit}>
      <h1>Sign in</h1>
      ${
        setupPending
          ? callout(
              'info',
              'Nobody has an account yet',
              'Open the one-time link that the server printed when it started. It makes you the admin.',
            )
          : nothing
      }
      ${ssoError ? errorState(ssoError) : nothing}
      ${field('Name', html`<input name="name" required autocomplete="username" autocapitalize="none" />`)}
      ${field('Password', html`<input name="password" type="password" required autocomplete="current-password" />`)}
      ${this.#signingIn.renderError()}
      <button class="primary" aria-busy=${this.#signingIn.busy}>Sign in</button>
      ${sso ? html`<a class="button" href=${sso.url} @click=${noteLocation}>Continue with ${sso.label}</a>` : nothing}
      <small class="muted">Forgot your password? An admin can send you a link to set a new one.</small>
    </form>`;
  }
}

export default define('iso-sign-in', SignIn);
