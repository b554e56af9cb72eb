import { html } from 'lit';
import { href } from '../../app/router.js';
import { path } from '../../client/http.js';
import { card } from '../../ui/parts.js';
import { queryFor } from '../control-chart/episodes.js';
import { alarmTable } from '../monitors/alarm-table.js';

/** @import { Alarm, Monitor } from '../../client/monitors.js' */
/** @import { Listing } from '../../ui/listing.js' */

/** @param {string} text */
export const quiet = (text) => html`<p class="muted">${text}</p>`;

/** Each alarm leads to its monitor, and to its own stretch of the chart if that monitor is at hand.
 * @param {string} title @param {Listing<Alarm>} alarms
 * @param {{ monitors: Monitor[] | undefined, changed: () => Promise<unknown> }} options */
export function alarmCard(title, alarms, { monitors, changed }) {
  /** @param {Alarm} alarm */
  const link = (alarm) => {
    const last = Date.parse(monitors?.find(({ id }) => id === alarm.monitor)?.lastRow ?? '');
    return href(path`/monitors/${alarm.monitor}`, alarm.kind === 'stale' || !last ? {} : queryFor(alarm, last));
  };
  return card(
    title,
    alarms.render((items) => alarmTable(items, { link, changed, named: true, empty: quiet('No alarm is open.') })),
  );
}
