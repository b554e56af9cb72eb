import { html, nothing } from 'lit';
import { path, post } from '../../client/http.js';
import { Action } from '../../ui/action.js';
import { Component, define } from '../../ui/component.js';
import { ask, notify } from '../../ui/dialog.js';
import { formatDuration, formatTime } from '../../ui/format.js';
import { Listing } from '../../ui/listing.js';
import { badge, callout, card, snippet } from '../../ui/parts.js';
import { emptyState } from '../../ui/states.js';
import { actionsColumn, nameCell, nowrap, rowButton, table } from '../../ui/table.js';
import { deliveryBadge, outcomeOf } from './delivery-state.js';

/** @import { Delivery, Destination } from '../../client/notifications.js' */

/**
 * @typedef {object} Options
 * @property {string} [title]
 * @property {Destination} [destination] a webhook or a recipient, which can be tested and may be disabled
 * @property {() => unknown} [changed] called after a test or a retry
 */

/** The messages to one destination, with their attempts. */
class DeliveryLog extends Component {
  static properties = { route: {}, options: {} };

  /** @type {Listing<Delivery>} */
  #deliveries = new Listing(this, () => this.route && `${this.route}/deliveries`, { every: 5000 });
  #sending = new Action(this);

  constructor() {
    super();
    this.route = '';
    /** @type {Options} */
    this.options = {};
  }

  render() {
    const { title = 'Deliveries', destination } = this.options;
    const disabled = destination?.enabled === false;
    const note = `${destination?.disabledReason ?? ''} It gets no new alarms, and its waiting messages are held until it is enabled again.`;
    return html`${disabled ? callout('warn', 'Disabled', note) : nothing} ${this.#sending.renderError()}
    ${card(
      title,
      this.#deliveries.render((deliveries) => this.#table(deliveries, disabled)),
      destination &&
        html`<button aria-busy=${this.#sending.busy} @click=${() => this.#send('/test')}>Send a test</button>`,
    )}`;
  }

  /** @param {Delivery[]} deliveries @param {boolean} disabled */
  #table(deliveries, disabled) {
    const held = (/** @type {Delivery} */ { state }) => disabled && state === 'pending';
    const { destination } = this.options;
    return table(
      'Deliveries',
      deliveries,
      [
        { label: 'Queued', cell: ({ createdAt }) => nowrap(formatTime(createdAt)) },
        destination
          ? { label: 'Event', cell: ({ type }) => type }
          : { label: 'Mail', cell: ({ payload }) => nameCell(`${payload.subject}, to ${payload.to}`) },
        {
          label: 'State',
          cell: (delivery) => (held(delivery) ? badge('held', 'warn') : deliveryBadge(delivery.state)),
        },
        { label: 'Attempts', numeric: true, cell: ({ attempts }) => attempts.length },
        { label: 'Last answer', cell: ({ attempts }) => nameCell(outcomeOf(attempts.at(-1))) },
        {
          label: 'Next attempt',
          cell: (delivery) => nowrap(held(delivery) ? 'once it is enabled' : formatTime(delivery.nextAttempt)),
        },
        actionsColumn((delivery) => [
          delivery.state === 'delivered' || held(delivery)
            ? nothing
            : rowButton('Retry', delivery.type, () => this.#send(path`/deliveries/${delivery.id}/retry`)),
          rowButton('Details', delivery.type, () => showDetails(delivery)),
        ]),
      ],
      { empty: emptyState('Nothing has been sent yet', destination && 'Send a test to check the receiver.') },
    );
  }

  /** @param {string} route below the destination's */
  #send(route) {
    this.#sending.run(async () => {
      /** @type {Delivery} */
      const { state } = await post(this.route + route);
      if (state === 'delivered') notify('The receiver accepted it.');
      await Promise.all([this.#deliveries.reload(), this.options.changed?.()]);
    });
  }
}

define('iso-delivery-log', DeliveryLog);

/** @param {string} route the destination's @param {Options} options */
export const deliveryLog = (route, options) =>
  html`<iso-delivery-log class="stack" .route=${route} .options=${options}></iso-delivery-log>`;

/** A mail is shown as its text. @param {Delivery} delivery */
function showDetails({ type, attempts, payload }) {
  ask({
    title: type,
    content: html`${table('Attempts', attempts, [
      { label: 'Attempt', cell: ({ time }) => nowrap(formatTime(time, { exact: true })) },
      { label: 'Answer', cell: outcomeOf },
      { label: 'Took', numeric: true, cell: ({ millis }) => formatDuration(millis) },
    ])}
    ${snippet((payload.subject && payload.text) || JSON.stringify(payload, null, 2))}`,
    confirm: 'Close',
  });
}
