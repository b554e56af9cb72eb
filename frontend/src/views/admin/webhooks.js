import { html, nothing } from 'lit';
import { editor } from '../../client/edits.js';
import { path, post, remove } from '../../client/http.js';
import { define } from '../../ui/component.js';
import { ask, confirmDelete } from '../../ui/dialog.js';
import { FieldError } from '../../ui/field-errors.js';
import { field, formCheckbox, textOf } from '../../ui/fields.js';
import { icon } from '../../ui/icons.js';
import { Listing } from '../../ui/listing.js';
import { badge, card } from '../../ui/parts.js';
import { emptyState } from '../../ui/states.js';
import { actionsColumn, nameCell, rowButton, table } from '../../ui/table.js';
import { View } from '../../ui/view.js';
import { describeKinds, kindsField, kindsOf } from '../notifications/alarm-kinds.js';
import { deliveryBadge } from '../notifications/delivery-state.js';
import { adminHeader, monitorLink, monitorSelect, showOnce } from './common.js';

/** @import { Webhook } from '../../client/notifications.js' */

class Webhooks extends View {
  /** @type {Listing<Webhook>} */
  #webhooks = new Listing(this, () => '/webhooks', { every: 10_000 });
  /** @type {Listing<{ id: string, name: string }>} */
  #monitors = new Listing(this, () => '/monitors', { whole: true });

  render() {
    const create = html`<button class="primary" @click=${this.#create}>${icon('plus')} New webhook</button>`;
    return html`${adminHeader('/admin/webhooks')}
    ${card(
      'Webhooks',
      this.#webhooks.render((webhooks) => this.#table(webhooks)),
      create,
    )}`;
  }

  /** @param {Webhook[]} webhooks */
  #table(webhooks) {
    return table(
      'Webhooks',
      webhooks,
      [
        {
          label: 'Address',
          cell: ({ id, url, enabled }) =>
            html`${nameCell(url, path`#/admin/webhooks/${id}`)} ${enabled ? nothing : badge('disabled', 'warn')}`,
        },
        { label: 'Description', cell: ({ description }) => nameCell(description ?? '') },
        { label: 'Monitor', cell: ({ monitor }) => (monitor ? monitorLink(this.#monitors.items, monitor) : 'all') },
        { label: 'Alarms', cell: ({ kinds }) => describeKinds(kinds) },
        { label: 'Last delivery', cell: ({ lastDelivery }) => (lastDelivery ? deliveryBadge(lastDelivery) : '–') },
        { label: 'Waiting', numeric: true, cell: ({ pending }) => pending },
        actionsColumn((webhook) => [
          rowButton('Edit', webhook.url, () => this.#edit(webhook)),
          rowButton('Delete', webhook.url, () => this.#delete(webhook)),
        ]),
      ],
      {
        empty: emptyState('No webhooks', 'A webhook tells another system when an alarm opens, is escalated or closes.'),
      },
    );
  }

  #create() {
    ask({
      title: 'New webhook',
      content: html`${fieldsOf()} ${field('Monitor', monitorSelect(this.#monitors.items))}`,
      confirm: 'Create webhook',
      action: async (form) => {
        const { secret } = await post('/webhooks', { ...settingsOf(form), monitor: textOf(form, 'monitor') });
        this.#webhooks.reload();
        showOnce(
          'Signing secret',
          'The receiver verifies each delivery with it, as Standard Webhooks describes.',
          secret,
        );
      },
    });
  }

  /** @param {Webhook} webhook */
  #edit(webhook) {
    const save = editor(path`/webhooks/${webhook.id}`, webhook, (one) => ({ ...one, kinds: one.kinds.toSorted() }));
    ask({
      title: 'Edit webhook',
      content: html`${fieldsOf(webhook)} ${formCheckbox('Enabled', 'enabled', { checked: webhook.enabled })}`,
      confirm: 'Save',
      action: async (form) => {
        await save({ ...settingsOf(form), enabled: form.has('enabled') });
        await this.#webhooks.reload();
      },
    });
  }

  /** @param {Webhook} webhook */
  #delete({ id, url }) {
    confirmDelete('this webhook', `${url} hears of no more alarms, and its deliveries are deleted.`, async () => {
      await remove(path`/webhooks/${id}`);
      await this.#webhooks.reload();
    });
  }
}

/** @param {Webhook} [webhook] */
const fieldsOf = (webhook) =>
  html`${field('Address', html`<input name="url" type="url" required placeholder="https://" value=${webhook?.url ?? ''} />`)}
  ${field('Description', html`<input name="description" value=${webhook?.description ?? ''} />`)}
  ${kindsField(webhook?.kinds)}`;

/** @param {FormData} form */
function settingsOf(form) {
  if (!form.has('kinds')) throw new FieldError('kinds', 'Choose at least one kind of alarm.');
  return {
    url: textOf(form, 'url'),
    description: textOf(form, 'description') ?? '',
    kinds: kindsOf(form),
  };
}

export default define('iso-webhooks', Webhooks);
