/** What the administration's views share. */
import { html, nothing } from 'lit';
import { ask } from '../../ui/dialog.js';
import { field, formSelect, textOf } from '../../ui/fields.js';
import { pageHeader, snippet, tabs } from '../../ui/parts.js';
import { ROLES } from '../account/roles.js';
import { limitsField } from '../structures/structure-fields.js';
import { structureName } from '../structures/structure-names.js';

const SECTIONS = {
  '/admin': 'Users',
  '/admin/tokens': 'Tokens',
  '/admin/webhooks': 'Webhooks',
  '/admin/mail': 'Mail',
  '/admin/audit': 'Audit log',
};

/** @param {keyof typeof SECTIONS} section */
export const adminHeader = (section) =>
  html`${pageHeader({ title: 'Administration' })} ${tabs(SECTIONS, section, (path) => `#${path}`)}`;

/** Shows something that the server will not give again. @param {string} title @param {string} advice @param {string} secret */
export const showOnce = (title, advice, secret) =>
  ask({
    title,
    content: html`<p>${advice} It is shown only now.</p>
      ${snippet(secret)}`,
    confirm: 'Done',
  });

/** The choice of a role, with what it allows and where.
 * @param {FormData} form @param {string} initial @param {string[] | null} [structures] */
export function roleField(form, initial, structures) {
  const role = textOf(form, 'role') ?? initial;
  return html`${field('Role', formSelect('role', Object.keys(ROLES), role), ROLES[role])}
  ${limitsField(role, structures)}`;
}

/** A role in a table, with the structures that it is limited to. @param {{ role: string, structures: string[] | null }} holder */
export const roleCell = ({ role, structures }) =>
  html`${role}${structures ? html`<small class="muted clamped">only ${structures.map((id, at) => [at ? ', ' : '', structureName(id)])}</small>` : nothing}`;

/** @param {{ id: string, name: string }[] | undefined} monitors */
export const monitorSelect = (monitors = []) =>
  formSelect('monitor', [
    ['', 'All monitors'],
    ...monitors.map(({ id, name }) => /** @type {[string, string]} */ ([id, name])),
  ]);

/** @param {{ id: string, name: string }[] | undefined} monitors @param {string} id */
export const monitorLink = (monitors, id) =>
  html`<a class="name" href="#/monitors/${id}">${monitors?.find((monitor) => monitor.id === id)?.name ?? id}</a>`;
