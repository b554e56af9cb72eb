import { html } from 'lit';
import { put, remove } from '../../client/http.js';
import { navigate } from '../../app/router.js';
import { session } from '../../app/session.js';
import { Action } from '../../ui/action.js';
import { define } from '../../ui/component.js';
import { ask, notify } from '../../ui/dialog.js';
import { field } from '../../ui/fields.js';
import { card, facts, pageHeader } from '../../ui/parts.js';
import { View } from '../../ui/view.js';
import { newPasswordFields, newPasswordOf } from './new-password.js';
import { ROLES } from './roles.js';

class Account extends View {
  #signingOut = new Action(this);

  render() {
    const { user } = session;
    if (!user) return undefined;
    const signOut = () =>
      this.#signingOut.run(async () => {
        await remove('/session');
        await session.refresh();
        navigate('#/');
      });
    return html`${pageHeader({ title: 'Account', actions: html`<button @click=${signOut}>Sign out</button>` })}
    ${this.#signingOut.renderError()}
    ${card(
      user.name,
      facts([
        ['Role', user.role],
        ['Rights', ROLES[user.role]],
        ['Signs in with', user.signIn === 'sso' ? 'single sign-on' : `a ${user.signIn}`],
      ]),
      user.signIn === 'password' && html`<button class="small" @click=${changePassword}>Change password</button>`,
    )}`;
  }
}

function changePassword() {
  ask({
    title: 'Change password',
    content: html`${field('Current password', html`<input name="current" type="password" required autocomplete="current-password" />`)}
    ${newPasswordFields()}`,
    confirm: 'Change password',
    action: async (form) => {
      await put('/me/password', { current: form.get('current'), password: newPasswordOf(form) });
      notify('Your password is changed.');
    },
  });
}

export default define('iso-account', Account);
