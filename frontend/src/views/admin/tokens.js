import { html, nothing } from 'lit';
import { path, post, remove } from '../../client/http.js';
import { define } from '../../ui/component.js';
import { ask, confirmDelete } from '../../ui/dialog.js';
import { field, formSelect, numberOf, textOf } from '../../ui/fields.js';
import { formatAgo, formatTime, toIso } from '../../ui/format.js';
import { icon } from '../../ui/icons.js';
import { Listing } from '../../ui/listing.js';
import { badge, card } from '../../ui/parts.js';
import { emptyState } from '../../ui/states.js';
import { actionsColumn, nameCell, nowrap, rowButton, table } from '../../ui/table.js';
import { View } from '../../ui/view.js';
import { limitsOf } from '../structures/structure-fields.js';
import { adminHeader, monitorLink, monitorSelect, roleCell, roleField, showOnce } from './common.js';

/**
 * @typedef {object} Token
 * @property {string} id
 * @property {string} name
 * @property {string} role
 * @property {string[] | null} structures
 * @property {string | null} monitor
 * @property {string} createdBy
 * @property {string | null} expiresAt
 * @property {string | null} lastUsedAt
 */

/** @type {[days: string, label: string][]} */
const LIFETIMES = [
  ['', 'Never'],
  ['30', 'In 30 days'],
  ['90', 'In 90 days'],
  ['365', 'In a year'],
];

class Tokens extends View {
  /** @type {Listing<Token>} */
  #tokens = new Listing(this, () => '/tokens');
  /** @type {Listing<{ id: string, name: string }>} */
  #monitors = new Listing(this, () => '/monitors', { whole: true });

  render() {
    const create = html`<button class="primary" @click=${this.#create}>${icon('plus')} New token</button>`;
    return html`${adminHeader('/admin/tokens')}
    ${card(
      'Tokens',
      this.#tokens.render((tokens) => this.#table(tokens)),
      create,
    )}`;
  }

  /** @param {Token[]} tokens */
  #table(tokens) {
    return table(
      'Tokens',
      tokens,
      [
        { label: 'Name', cell: ({ name }) => nameCell(name) },
        { label: 'Role', cell: roleCell },
        { label: 'Tied to', cell: ({ monitor }) => (monitor ? monitorLink(this.#monitors.items, monitor) : '–') },
        { label: 'Created by', minor: true, cell: ({ createdBy }) => nameCell(createdBy) },
        { label: 'Last used', cell: ({ lastUsedAt }) => nowrap(lastUsedAt ? formatAgo(lastUsedAt) : 'never') },
        { label: 'Expires', cell: ({ expiresAt }) => expiry(expiresAt) },
        actionsColumn((token) => rowButton('Delete', token.name, () => this.#delete(token))),
      ],
      { empty: emptyState('No tokens', 'A token lets a script or a monitoring platform use the API.') },
    );
  }

  #create() {
    ask({
      title: 'New token',
      content: (/** @type {FormData} */ form) =>
        html`${field('Name', html`<input name="name" required />`, 'What will use it. The audit log shows this name.')}
        ${roleField(form, 'ingest')}
        ${(textOf(form, 'role') ?? 'ingest') === 'ingest' ? field('May send to', monitorSelect(this.#monitors.items)) : nothing}
        ${field('Expires', formSelect('days', LIFETIMES))}`,
      confirm: 'Create token',
      action: async (form) => {
        const days = numberOf(form, 'days');
        const { name, token } = await post('/tokens', {
          name: textOf(form, 'name'),
          role: textOf(form, 'role'),
          structures: limitsOf(form),
          monitor: textOf(form, 'monitor'),
          expiresAt: days && toIso(Date.now() + days * 86_400_000),
        });
        this.#tokens.reload();
        showOnce(`Token “${name}”`, 'Send it in the header “Authorization: Bearer …”.', token);
      },
    });
  }

  /** @param {Token} token */
  #delete({ id, name }) {
    confirmDelete(`the token “${name}”`, 'Whatever uses it is refused from now on.', async () => {
      await remove(path`/tokens/${id}`);
      await this.#tokens.reload();
    });
  }
}

/** @param {string | null} time */
function expiry(time) {
  if (!time) return 'never';
  return Date.parse(time) < Date.now() ? badge('expired', 'warn') : nowrap(formatTime(time));
}

export default define('iso-tokens', Tokens);
