import { html, nothing } from 'lit';
import { path, post } from '../../client/http.js';
import { Action } from '../../ui/action.js';
import { define } from '../../ui/component.js';
import { ask, notify } from '../../ui/dialog.js';
import { formatDuration, formatTime } from '../../ui/format.js';
import { Listing } from '../../ui/listing.js';
import { card, pageHeader, snippet } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { emptyState } from '../../ui/states.js';
import { actionsColumn, nameCell, nowrap, rowButton, table } from '../../ui/table.js';
import { View } from '../../ui/view.js';
import { deliveryBadge, outcomeOf } from './delivery-state.js';

/** @import { Delivery, Webhook } from '../../client/webhooks.js' */

/** One webhook's delivery log. */
class Deliveries extends View {
  /** @type {Resource<Webhook>} */
  #webhook = new Resource(this, () => this.#route);
  /** @type {Listing<Delivery>} */
  #deliveries = new Listing(this, () => `${this.#route}/deliveries`, { every: 5000 });
  #sending = new Action(this);

  get #route() {
    return path`/webhooks/${this.params.id}`;
  }

  render() {
    return html`${pageHeader({
      title: this.#webhook.value?.description || 'Webhook',
      subtitle: this.#webhook.value?.url,
      crumbs: [
        ['Administration', '#/admin'],
        ['Webhooks', '#/admin/webhooks'],
      ],
      actions: html`<button aria-busy=${this.#sending.busy} @click=${() => this.#send('/test')}>Send a test</button>`,
    })}
    ${this.#sending.renderError()}
    ${card(
      'Deliveries',
      this.#deliveries.render((deliveries) => this.#table(deliveries)),
    )}`;
  }

  /** @param {Delivery[]} deliveries */
  #table(deliveries) {
    return table(
      'Deliveries',
      deliveries,
      [
        { label: 'Queued', cell: ({ createdAt }) => nowrap(formatTime(createdAt)) },
        { label: 'Event', cell: ({ type }) => type },
        { label: 'State', cell: ({ state }) => deliveryBadge(state) },
        { label: 'Attempts', numeric: true, cell: ({ attempts }) => attempts.length },
        { label: 'Last answer', cell: ({ attempts }) => nameCell(outcomeOf(attempts.at(-1))) },
        { label: 'Next attempt', cell: ({ nextAttempt }) => nowrap(formatTime(nextAttempt)) },
        actionsColumn((delivery) => [
          delivery.state === 'delivered'
            ? nothing
            : rowButton('Retry', delivery.type, () => this.#send(path`/deliveries/${delivery.id}/retry`)),
          rowButton('Details', delivery.type, () => showDetails(delivery)),
        ]),
      ],
      { empty: emptyState('Nothing has been sent yet', 'Send a test to check the receiver.') },
    );
  }

  /** @param {string} route below the webhook's */
  #send(route) {
    this.#sending.run(async () => {
      /** @type {Delivery} */
      const { state } = await post(this.#route + route);
      if (state === 'delivered') notify('The receiver accepted it.');
      await this.#deliveries.reload();
    });
  }
}

/** @param {Delivery} delivery */
function showDetails({ type, attempts, payload }) {
  ask({
    title: type,
    content: html`${table('Attempts', attempts, [
      { label: 'Attempt', cell: ({ time }) => nowrap(formatTime(time, { exact: true })) },
      { label: 'Answer', cell: outcomeOf },
      { label: 'Took', numeric: true, cell: ({ millis }) => formatDuration(millis) },
    ])}
    ${snippet(JSON.stringify(payload, null, 2))}`,
    confirm: 'Close',
  });
}

export default define('iso-deliveries', Deliveries);
