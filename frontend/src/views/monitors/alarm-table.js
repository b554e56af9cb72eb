import { html, nothing } from 'lit';
import { can } from '../../app/session.js';
import { path, post } from '../../client/http.js';
import { ask } from '../../ui/dialog.js';
import { field, textOf } from '../../ui/fields.js';
import { formatTime } from '../../ui/format.js';
import { badge } from '../../ui/parts.js';
import { nameCell, table } from '../../ui/table.js';
import { episodeColumns, kindBadge } from '../control-chart/episodes.js';

/** @import { Alarm } from '../../client/monitors.js' */

/**
 * @param {Alarm[]} alarms
 * @param {{ link: (alarm: Alarm) => string, changed: () => Promise<unknown>, empty: unknown, named?: boolean }} options
 *   `named` adds each one's monitor
 */
export const alarmTable = (alarms, { link, changed, empty, named = false }) =>
  table(
    'Alarms',
    alarms,
    [
      named && {
        label: 'Monitor',
        cell: ({ monitor, monitorName }) => nameCell(monitorName, path`#/monitors/${monitor}`),
      },
      {
        label: 'Kind',
        cell: (alarm) => html`${kindBadge(alarm)} ${alarm.withdrawn ? badge('withdrawn') : nothing}`,
      },
      ...episodeColumns(link),
      { label: 'Acknowledged', cell: (alarm) => acknowledgement(alarm, changed) },
    ],
    { empty, tall: true },
  );

/** @param {Alarm} alarm @param {() => Promise<unknown>} changed */
export function acknowledgement({ id, kind, start, acknowledgement: given }, changed) {
  if (given) {
    return html`${nameCell(given.comment ? `“${given.comment}”` : 'Yes')}<br /><small class="muted"
        >${given.by}, ${formatTime(given.at)}</small
      >`;
  }
  if (!can('analyse')) return 'No';
  const acknowledge = () =>
    ask({
      title: 'Acknowledge this alarm',
      content: html`<p>
          The ${kind} alarm of ${formatTime(start)}. This tells the team that it has been seen; it does not end it.
        </p>
        ${field('Comment', html`<textarea name="comment" rows="3"></textarea>`, 'Optional: what was found or done.')}`,
      confirm: 'Acknowledge',
      action: async (form) => {
        await post(path`/alarms/${id}/acknowledge`, { comment: textOf(form, 'comment') });
        await changed();
      },
    });
  return html`<button class="small" @click=${acknowledge}>Acknowledge</button><span class="print-only">No</span>`;
}
