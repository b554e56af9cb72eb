/** What has happened to a monitor, as a table and as marks on its charts. */
import { html, nothing } from 'lit';
import { hrefWith } from '../../app/router.js';
import { rangeToQuery } from '../../charts/range.js';
import { formatTime } from '../../ui/format.js';
import { badge } from '../../ui/parts.js';
import { nameCell, nowrap, table } from '../../ui/table.js';

/** @import { MonitorEvent } from '../../client/monitors.js' */

/** @type {Record<MonitorEvent['type'], string>} */
const NAMES = {
  pause: 'Paused',
  resume: 'Resumed',
  correction: 'Corrected',
  'correction-undone': 'Undone',
  model: 'New model',
  settings: 'Settings',
  'accepted-level': 'Accepted',
  alarm: 'Alarm',
  escalation: 'Escalated',
  acknowledgement: 'Acknowledged',
  comment: 'Comment',
};

/** The types that get a line on the charts. Alarms are shaded there. */
export const MARKED = ['pause', 'resume', 'correction', 'model', 'settings', 'accepted-level', 'escalation', 'comment'];

/** How much of the chart a link shows on either side of an event, in milliseconds. */
const AROUND = 7 * 86_400_000;

/** Oldest first. @param {MonitorEvent[]} events */
export const marksOf = (events) =>
  events.map(({ time, type }) => ({ x: Date.parse(time), label: NAMES[type] })).toReversed();

/** With its times in the reader's zone. @param {MonitorEvent} event */
function summaryOf({ summary, end }) {
  const text = summary.replace(/(?<=alarm of )\S+Z$/, (time) => formatTime(time));
  return end ? `${text} (until ${formatTime(end)})` : text;
}

/** @param {MonitorEvent[]} events @param {import('../../charts/types.js').Range} extent that of the monitor's rows */
export function timelineTable(events, extent) {
  /** @param {MonitorEvent} event */
  const when = ({ time }) => {
    const x = Date.parse(time);
    if (!(x >= extent.from && x <= extent.to)) return nowrap(formatTime(time));
    const range = { from: Math.max(extent.from, x - AROUND), to: Math.min(extent.to, x + AROUND) };
    return html`<a class="nowrap" href=${hrefWith(rangeToQuery(range, true))} @click=${() => scrollTo(0, 0)}
      >${formatTime(time)}</a
    >`;
  };
  return table(
    'Timeline',
    events,
    [
      { label: 'Time', cell: when },
      {
        label: 'Event',
        cell: ({ type }) => badge(NAMES[type], type === 'escalation' ? 'bad' : type === 'alarm' ? 'warn' : 'neutral'),
      },
      {
        label: 'What',
        cell: (event) =>
          html`${nameCell(summaryOf(event))} ${event.comment ? html`<br />${nameCell(`“${event.comment}”`)}` : nothing}`,
      },
      {
        label: 'Recorded',
        cell: ({ author, recordedAt }) =>
          [author, recordedAt && formatTime(recordedAt)].filter(Boolean).join(', ') || '–',
      },
    ],
    { empty: html`<p class="muted">Nothing has happened yet.</p>` },
  );
}
