/** What the administration's views share. */
import { html } from 'lit';
import { ask } from '../../ui/dialog.js';
import { field, options, textOf } from '../../ui/fields.js';
import { pageHeader, snippet, tabs } from '../../ui/parts.js';
import { ROLES } from '../account/roles.js';

const SECTIONS = {
  '/admin': 'Users',
  '/admin/tokens': 'Tokens',
  '/admin/webhooks': 'Webhooks',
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

/** The choice of a role, with what it allows. @param {FormData} form @param {string} initial */
export function roleField(form, initial) {
  const role = textOf(form, 'role') ?? initial;
  return field(
    'Role',
    html`<select name="role">
      ${options(Object.keys(ROLES), role)}
    </select>`,
    ROLES[role],
  );
}

/** @param {{ id: string, name: string }[] | undefined} monitors @param {string | null} [selected] */
export const monitorSelect = (monitors = [], selected) =>
  html`<select name="monitor">
    <option value="">All monitors</option>
    ${options(Object.fromEntries(monitors.map(({ id, name }) => [id, name])), selected)}
  </select>`;

/** @param {{ id: string, name: string }[] | undefined} monitors @param {string} id */
export const monitorLink = (monitors, id) =>
  html`<a class="name" href="#/monitors/${id}">${monitors?.find((monitor) => monitor.id === id)?.name ?? id}</a>`;
