/** The dialogs that add and edit a recipient. A stored URL or key is never shown, and stays unless another is typed. */
import { html, nothing } from 'lit';
import { editor } from '../../client/edits.js';
import { path, post } from '../../client/http.js';
import { ask } from '../../ui/dialog.js';
import { durationField, durationOf, inSeconds } from '../../ui/duration-field.js';
import { field, formCheckbox, formSelect, textOf } from '../../ui/fields.js';
import { callout } from '../../ui/parts.js';
import { showOnce } from '../admin/common.js';
import { kindsField, kindsOf } from './alarm-kinds.js';

/** @import { MailStatus, Recipient } from '../../client/notifications.js' */
/** @typedef {{ route: string, recipients: Recipient[], mail: MailStatus | undefined }} Context */

/** @type {Record<Recipient['type'], string>} */
export const TYPES = {
  email: 'E-mail',
  slack: 'Slack',
  teams: 'Microsoft Teams',
  pagerduty: 'PagerDuty',
  webhook: 'Signed webhook',
};

const URL_HINTS = {
  slack: 'The URL of an incoming webhook, from your Slack app’s settings.',
  teams: 'The URL of a workflow that anyone may start “When a Teams webhook request is received”.',
  pagerduty: 'It takes the events of Events API v2.',
  webhook: 'It gets each event, without summaries or reminders.',
};

const REGIONS = {
  'https://events.pagerduty.com/v2/enqueue': 'United States',
  'https://events.eu.pagerduty.com/v2/enqueue': 'Europe',
  other: 'Another address',
};

/** @param {Context} context */
export function addRecipient(context) {
  const first = context.mail?.configured === false ? 'slack' : 'email';
  return ask({
    title: 'Add a recipient',
    content: (/** @type {FormData} */ form) => {
      const type = /** @type {Recipient['type']} */ (textOf(form, 'type') ?? first);
      return html`${field('Type', formSelect('type', TYPES, type))} ${fields(type, form, context)}`;
    },
    confirm: 'Add recipient',
    action: async (form) => {
      const { secret } = await post(context.route, { type: textOf(form, 'type'), ...settingsOf(form) });
      if (secret)
        showOnce(
          'Signing secret',
          'The receiver verifies each delivery with it, as Standard Webhooks describes.',
          secret,
        );
    },
  });
}

/** @param {Recipient} recipient @param {Context} context */
export function editRecipient(recipient, context) {
  const save = editor(context.route + path`/${recipient.id}`, recipient, (one) => ({
    ...one,
    email: one.type === 'email' ? one.target : undefined,
    kinds: one.kinds.toSorted(),
    remindAfter: one.type === 'webhook' ? undefined : inSeconds(one.remindAfter),
    forwardTo: one.type === 'webhook' ? undefined : (one.forwardTo ?? ''),
    forwardAfter: one.forwardAfter && inSeconds(one.forwardAfter),
  }));
  return ask({
    title: `Edit ${recipient.name}`,
    content: (/** @type {FormData} */ form) =>
      html`${fields(recipient.type, form, context, recipient)}
      ${formCheckbox('Enabled', 'enabled', { checked: recipient.enabled })}`,
    confirm: 'Save',
    action: (form) => save({ ...settingsOf(form), enabled: form.has('enabled') }),
  });
}

/** @param {Recipient['type']} type @param {FormData} form @param {Context} context @param {Recipient} [stored] */
const fields = (type, form, context, stored) =>
  html`${addressFields(type, form, context, stored)}
  ${field('Name', html`<input name="name" maxlength="100" ?autofocus=${!!stored} value=${stored?.name ?? ''} />`, 'Optional, such as “On call”.')}
  ${kindsField(stored?.kinds)}
  ${field(
    'Least level',
    formSelect('leastLevel', { warning: 'Warning: every alarm', action: 'Action only' }, stored?.leastLevel),
    'Structural alarms and action limits are at action level. All others are warnings.',
  )}
  ${type === 'webhook' ? nothing : unansweredFields(form, context, stored)}`;

/** @param {Recipient['type']} type @param {FormData} form @param {Context} context @param {Recipient} [stored] */
function addressFields(type, form, { mail }, stored) {
  if (type === 'email') {
    return html`${mail?.advice ? callout('warn', null, mail.advice) : nothing}
    ${field('E-mail address', html`<input name="email" type="email" required value=${stored?.target ?? ''} />`)}`;
  }
  const kept = (/** @type {string} */ hint) => (stored ? 'Leave it blank to keep the present one.' : hint);
  const url = field(
    'URL',
    html`<input
      name="url"
      type="url"
      ?required=${!stored}
      autocomplete="off"
      placeholder="https://${stored ? `${stored.target}/…` : ''}"
    />`,
    kept(`${URL_HINTS[type]} It is not shown again.`),
  );
  if (type !== 'pagerduty') return url;
  const regions = stored ? { '': `As now: ${stored.target}`, ...REGIONS } : REGIONS;
  return html`${field('Service region', formSelect('region', regions, textOf(form, 'region')))}
  ${textOf(form, 'region') === 'other' ? url : nothing}
  ${field(
    'Integration key',
    html`<input name="key" ?required=${!stored} autocomplete="off" spellcheck="false" />`,
    kept('That of a service’s Events API v2 integration. It is not shown again.'),
  )}`;
}

/** @param {FormData} form @param {Context} context @param {Recipient} [stored] */
function unansweredFields(form, { recipients }, stored) {
  const second = String(form.get('forwardTo') ?? stored?.forwardTo ?? '');
  /** @type {[string, string][]} */
  const others = recipients
    .filter(({ id, type }) => id !== stored?.id && type !== 'webhook')
    .map(({ id, name }) => [id, name]);
  return html`${durationField('Remind after', 'remindAfter', {
    value: stored ? stored.remindAfter : 'PT1H',
    hint: 'An open alarm that nobody has acknowledged is sent once more. Blank for no reminder.',
  })}
  ${field(
    'Then pass it on to',
    formSelect('forwardTo', [['', 'Nobody'], ...others], second),
    'Another recipient, whatever its own kinds and level. One without kinds gets only these.',
  )}
  ${second ? durationField('After a further', 'forwardAfter', { value: stored?.forwardAfter ?? 'PT1H' }) : nothing}`;
}

/** @param {FormData} form */
function settingsOf(form) {
  const region = textOf(form, 'region');
  const reminds = form.has('remindAfter');
  return {
    name: textOf(form, 'name') ?? '',
    email: textOf(form, 'email'),
    url: region && region !== 'other' ? region : textOf(form, 'url'),
    key: textOf(form, 'key'),
    kinds: kindsOf(form),
    leastLevel: textOf(form, 'leastLevel'),
    remindAfter: reminds ? (durationOf(form, 'remindAfter') ?? inSeconds(null)) : undefined,
    forwardTo: reminds ? (textOf(form, 'forwardTo') ?? '') : undefined,
    forwardAfter: durationOf(form, 'forwardAfter'),
  };
}
