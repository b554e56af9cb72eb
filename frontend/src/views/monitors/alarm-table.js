import { html, nothing } from 'lit';
import { can } from '../../app/session.js';
import { path } from '../../client/http.js';
import { channelLabel } from '../../ui/channel-names.js';
import { Component, define } from '../../ui/component.js';
import { checkbox } from '../../ui/fields.js';
import { counted, formatTime } from '../../ui/format.js';
import { badge } from '../../ui/parts.js';
import { actionsColumn, nameCell, rowButton, table } from '../../ui/table.js';
import { episodeColumns, kindBadge } from '../control-chart/episodes.js';
import { structureNote } from '../structures/structure-names.js';
import { acknowledge, discuss } from './alarm-dialogs.js';
import { CAUSES, faultOf, passedLimitOf, titleOf } from './alarm-words.js';

/** @import { Alarm } from '../../client/monitors.js' */
/** @import { Described } from '../../ui/channel-names.js' */

/**
 * @typedef {object} Options
 * @property {(alarm: Alarm) => string} link
 * @property {() => Promise<unknown>} changed
 * @property {unknown} empty
 * @property {boolean} [named] adds each one's monitor
 * @property {Described} [described]
 */

/** Alarms, of which an analyst can select several to acknowledge. */
class AlarmTable extends Component {
  static properties = { alarms: {}, options: {} };

  /** By id, how many escalations an alarm had when it was selected: a further one takes it out. @type {Map<string, number>} */
  #selected = new Map();

  constructor() {
    super();
    /** @type {Alarm[]} */
    this.alarms = [];
    /** @type {Options | undefined} */
    this.options = undefined;
  }

  connectedCallback() {
    super.connectedCallback();
    this.classList.add('stack', 'tight');
  }

  /** @param {Alarm} alarm */
  #isSelected = ({ id, escalations }) => this.#selected.get(id) === escalations.length;

  /** @param {Alarm[]} alarms @param {boolean} selected */
  #select(alarms, selected) {
    for (const { id, escalations } of alarms) {
      if (selected) this.#selected.set(id, escalations.length);
      else this.#selected.delete(id);
    }
    this.requestUpdate();
  }

  render() {
    if (!this.options) return nothing;
    const { link, changed, empty, named = false, described } = this.options;
    /** A list over many monitors has no dataset at hand. @param {Alarm} alarm @returns {Described} */
    const describe = ({ labels }) =>
      described ?? { channels: Object.entries(labels).map(([name, label]) => ({ name, label, unit: null })) };
    const waiting = this.alarms.filter(({ acknowledgement }) => !acknowledgement);
    const selectable = can('analyse') && waiting.length > 1;
    return html`${selectable ? this.#toolbar(waiting, changed) : nothing}
    ${table(
      'Alarms',
      this.alarms,
      [
        named && {
          label: 'Monitor',
          cell: (one) => [nameCell(one.monitorName, path`#/monitors/${one.monitor}`), structureNote(one)],
        },
        { label: 'Kind', cell: (alarm) => this.#kind(alarm, selectable && !alarm.acknowledgement) },
        ...episodeColumns(link, describe, (alarm) => noteOn(alarm, describe(alarm))),
        { label: 'Cause', cell: ({ cause }) => (cause ? CAUSES[cause] : '–') },
        { label: 'Acknowledged', cell: (alarm) => acknowledgement(alarm, changed) },
        actionsColumn((alarm) =>
          alarm.comments > 0 || can('analyse')
            ? rowButton(alarm.comments > 0 ? counted(alarm.comments, 'comment') : 'Comment', titleOf(alarm), () =>
                discuss(alarm, changed),
              )
            : nothing,
        ),
      ],
      { empty, tall: true },
    )}`;
  }

  /** @param {Alarm[]} waiting @param {Options['changed']} changed */
  #toolbar(waiting, changed) {
    const chosen = waiting.filter(this.#isSelected);
    const send = async () => (await acknowledge(chosen, changed)) && this.#select(chosen, false);
    return html`<div class="row spread no-print">
      ${checkbox(`Select all ${waiting.length} unacknowledged`, chosen.length === waiting.length, (all) => this.#select(waiting, all))}
      <button class="small" ?disabled=${chosen.length === 0} @click=${send}>
        Acknowledge ${chosen.length || ''} selected
      </button>
    </div>`;
  }

  /** @param {Alarm} alarm @param {boolean} selectable */
  #kind(alarm, selectable) {
    const badges = html`${kindBadge(alarm)} ${alarm.escalations.length > 0 ? badge('escalated', 'bad') : nothing}`;
    const name = html`${badges}<span class="visually-hidden">: select the one of ${formatTime(alarm.start)}</span>`;
    return selectable ? checkbox(name, this.#isSelected(alarm), (on) => this.#select([alarm], on)) : badges;
  }
}

define('iso-alarm-table', AlarmTable);

/** @param {Alarm[]} alarms @param {Options} options */
export const alarmTable = (alarms, options) =>
  html`<iso-alarm-table .alarms=${alarms} .options=${options}></iso-alarm-table>`;

/** @param {Alarm} alarm @param {Described} described */
function noteOn(alarm, described) {
  const taken = alarm.escalations.findLast(({ reason }) => reason === 'other-output')?.output;
  if (alarm.limit) return passedLimitOf(alarm, described);
  if (alarm.explainedBy) return `${channelLabel(described, alarm.explainedBy)} alone explains it`;
  return taken ? `${channelLabel(described, taken)} took over` : faultOf(alarm, described);
}

/** @param {Alarm} alarm @param {() => Promise<unknown>} changed */
function acknowledgement(alarm, changed) {
  const given = alarm.acknowledgement;
  if (given) {
    return html`${nameCell(given.comment ? `“${given.comment}”` : 'Yes')}<br /><small class="muted"
        >${given.by}, ${formatTime(given.at)}</small
      >`;
  }
  if (!can('analyse')) return 'No';
  return html`<button class="small" @click=${() => acknowledge([alarm], changed)}>Acknowledge</button
    ><span class="print-only">No</span>`;
}
