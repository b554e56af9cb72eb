import { html, nothing } from 'lit';
import { hrefWith } from '../../app/router.js';
import { patch, path, post, remove } from '../../client/http.js';
import { Action } from '../../ui/action.js';
import { define } from '../../ui/component.js';
import { confirmDelete, notify } from '../../ui/dialog.js';
import { formatDuration } from '../../ui/format.js';
import { icon } from '../../ui/icons.js';
import { Listing } from '../../ui/listing.js';
import { Panel } from '../../ui/panel.js';
import { badge, callout, card } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { emptyState } from '../../ui/states.js';
import { actionsColumn, nameCell, rowButton, table } from '../../ui/table.js';
import { describeKinds } from './alarm-kinds.js';
import { deliveryLog } from './delivery-log.js';
import { deliveryBadge, outcomeOf } from './delivery-state.js';
import { addRecipient, editRecipient, TYPES } from './recipient-form.js';

/** @import { Delivery, MailStatus, Recipient } from '../../client/notifications.js' */

/** Who is told of a structure's alarms, or the deliveries of the one that the query names. */
class Recipients extends Panel {
  static properties = { structure: {} };

  /** @type {Listing<Recipient>} */
  #recipients = new Listing(this, () => this.structure && this.#route, { every: 5000, whole: true });
  /** @type {Resource<MailStatus>} */
  #mail = new Resource(this, () => '/mail');
  #working = new Action(this);

  constructor() {
    super();
    this.structure = '';
  }

  get #route() {
    return path`/structures/${this.structure}/recipients`;
  }

  get #context() {
    return { route: this.#route, recipients: this.#recipients.items ?? [], mail: this.#mail.value };
  }

  #reload = () => this.#recipients.reload();

  /** @param {Recipient} recipient */
  #routeOf = ({ id }) => this.#route + path`/${id}`;

  render() {
    const chosen = this.#recipients.items?.find(({ id }) => id === this.param('recipient'));
    if (chosen) {
      return html`<a href=${hrefWith({ recipient: null })}>All recipients</a>
        ${deliveryLog(this.#routeOf(chosen), { title: `Deliveries to ${chosen.name}`, destination: chosen, changed: this.#reload })}`;
    }
    return html`${this.#notes()} ${this.#working.renderError()}
    ${card(
      'Recipients',
      this.#recipients.render((recipients) => this.#table(recipients)),
      html`<button class="primary" @click=${() => addRecipient(this.#context).then(this.#reload)}>
        ${icon('plus')} Add a recipient
      </button>`,
    )}`;
  }

  /** What keeps messages from arriving, or their links from working. */
  #notes() {
    const { advice, publicUrl = location.origin } = this.#mail.value ?? {};
    const local = (/** @type {string} */ url) => url.replace('//localhost', '//127.0.0.1');
    return [
      (this.#recipients.items ?? [])
        .filter(({ disabledReason }) => disabledReason)
        .map(({ name, disabledReason }) => callout('warn', `${name} has been disabled`, disabledReason)),
      advice ? callout('info', 'No e-mail can be sent', advice) : nothing,
      local(publicUrl) === local(location.origin)
        ? nothing
        : callout(
            'warn',
            `Links in messages lead to ${publicUrl}`,
            'If people cannot reach that address, start Isotherm with the right one in ISOTHERM_PUBLIC_URL.',
          ),
    ];
  }

  /** @param {Recipient[]} recipients */
  #table(recipients) {
    return table(
      'Recipients',
      recipients,
      [
        {
          label: 'Name',
          cell: ({ id, name, type, target, enabled }) =>
            html`${nameCell(name, hrefWith({ recipient: id }))} ${enabled ? nothing : badge('disabled', 'warn')}
              <small class="muted clamped">${TYPES[type]}${name === target ? '' : `, ${target}`}</small>`,
        },
        { label: 'Alarms', cell: wanted },
        { label: 'If unacknowledged', cell: (recipient) => nameCell(followUp(recipient, recipients)) },
        {
          label: 'Last delivery',
          cell: ({ lastDelivery, pending }) =>
            html`${lastDelivery ? deliveryBadge(lastDelivery) : '–'}
            ${pending > 0 ? html`<small class="muted clamped">${pending} waiting</small>` : nothing}`,
        },
        actionsColumn((one) => [
          rowButton('Test', one.name, () => this.#test(one)),
          rowButton('Edit', one.name, () => editRecipient(one, this.#context).then(this.#reload)),
          rowButton(one.enabled ? 'Disable' : 'Enable', one.name, () =>
            this.#working.run(() => patch(this.#routeOf(one), { enabled: !one.enabled }).then(this.#reload)),
          ),
          rowButton('Delete', one.name, () => this.#delete(one)),
        ]),
      ],
      {
        empty: emptyState(
          'Nobody is told of this structure’s alarms',
          'Add an e-mail address, a Slack or Teams channel, a PagerDuty service or a signed webhook.',
        ),
      },
    );
  }

  /** @param {Recipient} recipient */
  #test(recipient) {
    this.#working.run(async () => {
      notify(`Sending a test to ${recipient.name}…`);
      /** @type {Delivery} */
      const { state, attempts } = await post(`${this.#routeOf(recipient)}/test`);
      await this.#reload();
      if (state !== 'delivered')
        throw new Error(`The test did not reach ${recipient.name}. ${outcomeOf(attempts.at(-1))}`);
      notify(`The test was accepted. Check that ${recipient.name} has got it.`);
    });
  }

  /** @param {Recipient} recipient */
  #delete(recipient) {
    confirmDelete(
      `the recipient “${recipient.name}”`,
      'It hears of no more alarms, and its deliveries are deleted.',
      () => remove(this.#routeOf(recipient)).then(this.#reload),
    );
  }
}

/** @param {Recipient} recipient */
function wanted({ kinds, leastLevel }) {
  if (kinds.length === 0) return 'only those passed on';
  return `${describeKinds(kinds)}${leastLevel === 'action' ? ', at action level' : ''}`;
}

/** @param {Recipient} recipient @param {Recipient[]} all */
function followUp({ remindAfter, forwardAfter, forwardTo }, all) {
  const second = all.find(({ id }) => id === forwardTo);
  const steps = [
    remindAfter && `again after ${formatDuration(remindAfter)}`,
    second &&
      forwardAfter &&
      `to ${second.name}${second.enabled ? '' : ' (disabled)'} after ${formatDuration(forwardAfter)}${remindAfter ? ' more' : ''}`,
  ];
  return steps.filter(Boolean).join(', then ') || '–';
}

define('iso-recipients', Recipients);

/** @param {{ id: string }} structure @param {URLSearchParams} query */
export const recipientsTab = ({ id }, query) =>
  html`<iso-recipients .structure=${id} .query=${query}></iso-recipients>`;
