/** How a structure stands, in the same words on the overview and on its own page. */
import { html, nothing } from 'lit';
import { path } from '../../client/http.js';
import { counted, formatAgo, formatCount, formatTime } from '../../ui/format.js';
import { badge, stats } from '../../ui/parts.js';
import { nameCell, nowrap, table } from '../../ui/table.js';
import { STATUSES } from '../monitors/status.js';

/** @import { StructureState } from '../../client/structures.js' */

/** @param {StructureState} state */
export const stateBadge = ({ status }) =>
  status ? badge(STATUSES[status].label, STATUSES[status].tone) : badge('No monitors');

/** @param {StructureState} state */
const availability = ({ monitors, receiving }) =>
  monitors === 0 ? '–' : `${formatCount(receiving)} of ${formatCount(monitors)}`;

/** @param {StructureState} state */
const failures = ({ failedSensors }) => (failedSensors > 0 ? `${counted(failedSensors, 'sensor')} failed` : '');

/** @param {StructureState} state */
const lacksData = ({ monitors, receiving, failedSensors }) => receiving < monitors || failedSensors > 0;

/** @param {StructureState[]} states @param {unknown} empty */
export const portfolioTable = (states, empty) =>
  table(
    'Structures',
    states,
    [
      {
        label: 'Structure',
        cell: ({ structure, name, owner }) =>
          structure
            ? html`${nameCell(name ?? '', path`#/structures/${structure}`)}
              ${owner ? html`<small class="muted clamped">${owner}</small>` : nothing}`
            : html`<span class="muted">Without a structure</span>`,
      },
      { label: 'Status', cell: stateBadge },
      { label: 'Open alarms', numeric: true, cell: ({ openAlarms }) => formatCount(openAlarms) },
      { label: 'To acknowledge', numeric: true, cell: ({ unacknowledgedAlarms }) => formatCount(unacknowledgedAlarms) },
      {
        label: 'Receiving data',
        cell: (state) =>
          html`<span class=${lacksData(state) ? 'text-warn' : ''}
            >${nowrap(availability(state))}${failures(state) ? `, ${failures(state)}` : ''}</span
          >`,
      },
      { label: 'Latest reading', cell: ({ lastRow }) => nowrap(formatAgo(lastRow)) },
    ],
    { empty },
  );

/** @param {StructureState} state */
export function stateFigures(state) {
  const { status, openAlarms, unacknowledgedAlarms, lastRow } = state;
  const { label, tone, meaning } = STATUSES[status ?? 'waiting'];
  return stats([
    { label: 'Status', value: label, tone, note: meaning },
    {
      label: 'Open alarms',
      value: formatCount(openAlarms),
      note: `${formatCount(unacknowledgedAlarms)} to acknowledge`,
    },
    {
      label: 'Monitors receiving data',
      value: availability(state),
      tone: lacksData(state) ? 'warn' : undefined,
      note: failures(state),
    },
    { label: 'Latest reading', value: formatAgo(lastRow), note: lastRow && formatTime(lastRow) },
  ]);
}
