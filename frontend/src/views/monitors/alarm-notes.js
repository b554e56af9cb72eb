/** A monitor's open alarms, as the banners at the top of its page. */
import { html, nothing } from 'lit';
import { can } from '../../app/session.js';
import { getPages, path } from '../../client/http.js';
import { callout } from '../../ui/parts.js';
import { askMute } from '../datasets/correction-dialogs.js';
import { askSensorReplaced } from '../datasets/sensor-replaced.js';
import { acknowledge } from './alarm-dialogs.js';
import { findingOf, titleOf } from './alarm-words.js';
import { acceptLevel } from './monitor-actions.js';

/** @import { Alarm, Monitor } from '../../client/monitors.js' */
/** @typedef {{ monitor: Monitor, described: import('../../ui/channel-names.js').Described, changed: () => Promise<unknown> }} Context */

/** The multiple of the limit from which an alarm is clear. */
const CLEAR = 5;

/** The share of a drift from which one output's sensor may be behind it. */
const ALONE = 0.8;

/** Whether an alarm is open, and too large or growing too fast to be put down to the model. @param {Alarm} alarm */
export const isClear = ({ kind, open, peak, escalations }) =>
  open &&
  ['structural', 'drift'].includes(kind) &&
  (escalations.length > 0 || (!!peak && peak.statistic >= CLEAR * peak.limit));

/** @param {Monitor} monitor @param {string} channel @param {string} [time] a first guess */
export const sensorReplaced = ({ dataset, modelInUse, holdConfounder }, channel, time) =>
  askSensorReplaced({ dataset, model: modelInUse.id, channel, time, hold: holdConfounder });

/** A fault begins some rows before its alarm. Left unmuted, those would be judged as sound and could look like damage.
 * @param {Monitor} monitor @param {string} channel @param {Alarm} alarm */
async function mute({ dataset }, channel, { fault, start }) {
  const raised = Date.parse(start ?? '');
  // Without findings the dialog still opens, at the alarm's start.
  const { items } = await getPages(path`/datasets/${dataset}/findings`).catch(() => ({ items: [] }));
  const finding = items.find(
    (found) =>
      found.channel === channel &&
      found.fault === fault &&
      Date.parse(found.from) <= raised &&
      raised <= Date.parse(found.to),
  );
  return askMute({ dataset, channel, from: finding?.from ?? start ?? undefined });
}

/** The gravest comes first. Those about the structure or a sensor stay when they are acknowledged.
 * @param {Alarm[]} alarms @param {Context} context */
export function alarmNotes(alarms, context) {
  const open = (/** @type {Alarm['kind']} */ kind) => alarms.filter((alarm) => alarm.open && alarm.kind === kind);
  const unseen = [...open('out-of-range'), ...open('stale')].filter(({ acknowledgement }) => !acknowledgement);
  /** @param {import('../../ui/parts.js').Tone} tone @param {Alarm[]} group */
  const banner = (tone, group) =>
    group.length === 0
      ? nothing
      : callout(tone, null, html`<div class="stack tight">${group.map((alarm) => note(alarm, context))}</div>`);
  return [
    banner('bad', [...open('structural'), ...open('limit').filter(({ level }) => level === 'action')]),
    banner('warn', [...open('limit').filter(({ level }) => level === 'warning'), ...open('drift')]),
    banner('warn', open('sensor')),
    banner('warn', unseen),
  ];
}

/** @param {Alarm} alarm @param {Context} context */
function note(alarm, context) {
  const seen = alarm.acknowledgement;
  return html`<div class="row spread">
    <span
      ><strong>${titleOf(alarm)}</strong>. ${findingOf(alarm, context.described)}
      ${seen ? `Acknowledged by ${seen.by}.` : nothing}</span
    >
    ${can('analyse') ? html`<span class="row no-print">${actions(alarm, context)}</span>` : nothing}
  </div>`;
}

/** @param {Alarm} alarm @param {Context} context */
function actions(alarm, { monitor, changed }) {
  const { kind, channel, channels, explainedBy, acknowledgement } = alarm;
  const start = alarm.start ?? undefined;
  const suspect = explainedBy ?? (kind === 'drift' && channels[0]?.share >= ALONE ? channels[0].name : null);
  /** @param {string} label @param {() => Promise<unknown>} dialog */
  const button = (label, dialog) => html`<button class="small" @click=${dialog}>${label}</button>`;
  return [
    acknowledgement ? nothing : button('Acknowledge', () => acknowledge([alarm], changed)),
    suspect
      ? button('This sensor was replaced…', () => sensorReplaced(monitor, suspect, start).then(changed))
      : nothing,
    channel && kind === 'sensor' ? button('Mute…', () => mute(monitor, channel, alarm).then(changed)) : nothing,
    kind === 'drift' && monitor.latest?.drift != null
      ? button('Accept the present level', () => acceptLevel(monitor, alarm).then(changed))
      : nothing,
  ];
}
