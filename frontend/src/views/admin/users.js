import { html, nothing } from 'lit';
import { session } from '../../app/session.js';
import { editor } from '../../client/edits.js';
import { path, post, remove } from '../../client/http.js';
import { define } from '../../ui/component.js';
import { ask, confirmDelete } from '../../ui/dialog.js';
import { field, formCheckbox, textOf } from '../../ui/fields.js';
import { formatTime } from '../../ui/format.js';
import { icon } from '../../ui/icons.js';
import { Listing } from '../../ui/listing.js';
import { badge, card } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { emptyState } from '../../ui/states.js';
import { actionsColumn, nameCell, nowrap, rowButton, table } from '../../ui/table.js';
import { View } from '../../ui/view.js';
import { limitsOf } from '../structures/structure-fields.js';
import { adminHeader, roleCell, roleField, showOnce } from './common.js';

/** @import { MailStatus } from '../../client/notifications.js' */
/** @typedef {{ id: string, name: string, role: string, structures: string[] | null, signIn: string, disabled: boolean, lastSignInAt: string | null }} User */
/** @typedef {{ id: string, name: string, role: string, structures: string[] | null, createdBy: string, expiresAt: string }} Invitation */

class Users extends View {
  /** @type {Listing<User>} */
  #users = new Listing(this, () => '/users');
  /** @type {Listing<Invitation>} */
  #invitations = new Listing(this, () => '/invitations');
  /** @type {Resource<MailStatus>} */
  #mail = new Resource(this, () => '/mail');

  render() {
    const invite = html`<button class="primary" @click=${this.#invite}>${icon('plus')} Invite a user</button>`;
    return html`${adminHeader('/admin')}
    ${card(
      'Users',
      this.#users.render((users) => this.#userTable(users)),
      invite,
    )}
    ${card(
      'Open invitations',
      this.#invitations.render((invitations) => this.#invitationTable(invitations)),
    )}`;
  }

  /** @param {User[]} users */
  #userTable(users) {
    return table('Users', users, [
      {
        label: 'Name',
        cell: (user) => html`${nameCell(user.name)} ${user.disabled ? badge('disabled', 'warn') : nothing}`,
      },
      { label: 'Role', cell: roleCell },
      { label: 'Signs in with', cell: (user) => nowrap(user.signIn === 'sso' ? 'single sign-on' : user.signIn) },
      { label: 'Last sign-in', cell: (user) => nowrap(formatTime(user.lastSignInAt)) },
      actionsColumn((user) => [
        rowButton('Edit', user.name, () => this.#edit(user)),
        user.signIn === 'password'
          ? rowButton('Reset password', user.name, () => resetPassword(user, this.#mail.value))
          : nothing,
        rowButton('Delete', user.name, () => this.#delete(user)),
      ]),
    ]);
  }

  /** @param {Invitation[]} invitations */
  #invitationTable(invitations) {
    return table(
      'Open invitations',
      invitations,
      [
        { label: 'Name', cell: ({ name }) => nameCell(name) },
        { label: 'Role', cell: roleCell },
        { label: 'Invited by', cell: ({ createdBy }) => nameCell(createdBy) },
        { label: 'Expires', cell: ({ expiresAt }) => nowrap(formatTime(expiresAt)) },
        actionsColumn((invitation) => rowButton('Delete', invitation.name, () => this.#withdraw(invitation))),
      ],
      { empty: emptyState('No open invitations') },
    );
  }

  #invite() {
    ask({
      title: 'Invite a user',
      content: (/** @type {FormData} */ form) =>
        html`${field('Name', html`<input name="name" required />`, 'The name they will sign in with.')}
        ${roleField(form, 'analyst')} ${mailField(this.#mail.value)}`,
      confirm: 'Create link',
      action: async (form) => {
        const made = await post('/invitations', {
          name: textOf(form, 'name'),
          role: textOf(form, 'role'),
          structures: limitsOf(form),
          email: textOf(form, 'email'),
        });
        this.#invitations.reload();
        showLink(`Invitation for ${made.name}`, made, form);
      },
    });
  }

  /** @param {User} user */
  #edit(user) {
    const save = editor(path`/users/${user.id}`, user, (one) => ({ ...one, everywhere: !one.structures || null }));
    ask({
      title: `Edit ${user.name}`,
      content: (/** @type {FormData} */ form) =>
        html`${roleField(form, user.role, user.structures)}
        ${formCheckbox('Disabled: cannot sign in', 'disabled', { checked: user.disabled })}`,
      confirm: 'Save',
      action: async (form) => {
        const structures = limitsOf(form);
        await save({
          role: textOf(form, 'role'),
          disabled: form.has('disabled'),
          structures,
          everywhere: !structures || null,
        });
        await this.#changed(user);
      },
    });
  }

  /** @param {User} user */
  #delete(user) {
    confirmDelete(
      `the user “${user.name}”`,
      'They are signed out. What they made stays, under their name.',
      async () => {
        await remove(path`/users/${user.id}`);
        await this.#changed(user);
      },
    );
  }

  /** @param {User} user */
  async #changed(user) {
    // Admins who change their own account may lose the right to this view.
    if (user.name === session.user?.name) await session.refresh();
    if (this.isConnected) await this.#users.reload();
  }

  /** @param {Invitation} invitation */
  #withdraw({ id, name }) {
    confirmDelete(`the invitation for “${name}”`, 'Its link stops working.', async () => {
      await remove(path`/invitations/${id}`);
      await this.#invitations.reload();
    });
  }
}

/** @param {User} user @param {MailStatus | undefined} mail */
function resetPassword({ id, name }, mail) {
  ask({
    title: `Reset the password of ${name}?`,
    content: html`<p>You get a one-time link with which they choose a new password.</p>
      ${mailField(mail)}`,
    confirm: 'Create link',
    action: async (form) => {
      const made = await post(path`/users/${id}/password-reset`, { email: textOf(form, 'email') });
      showLink(`Password link for ${name}`, made, form);
    },
  });
}

/** @param {MailStatus | undefined} mail */
const mailField = (mail) =>
  mail?.advice
    ? html`<small class="muted">The link cannot be mailed. ${mail.advice}</small>`
    : field('Mail it to', html`<input name="email" type="email" />`, 'Optional: their e-mail address.');

/** @param {string} title @param {{ link: string, expiresAt: string }} made @param {FormData} form */
function showLink(title, { link, expiresAt }, form) {
  const email = textOf(form, 'email');
  const how = email
    ? `This link is on its way to ${email}; the Mail tab shows whether it was sent.`
    : 'Send them this link.';
  showOnce(title, `${how} It works once, until ${formatTime(expiresAt)}.`, link);
}

export default define('iso-users', Users);
