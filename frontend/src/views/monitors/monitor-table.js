import { html } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { path } from '../../client/http.js';
import { refOf } from '../../client/models.js';
import { formatAgo, formatCount, formatNumber, formatTime } from '../../ui/format.js';
import { nameCell, nowrap, table } from '../../ui/table.js';
import { structureNote } from '../structures/structure-names.js';
import { statusBadge, STATUSES } from './status.js';
import './trend.js';

/** @import { Monitor } from '../../client/monitors.js' */

const urgency = (/** @type {Monitor} */ { status }) => Object.keys(STATUSES).indexOf(status);

/** Those that need attention come first. @param {Monitor[]} monitors @param {unknown} empty */
export const monitorTable = (monitors, empty) =>
  table(
    'Monitors',
    monitors.toSorted((a, b) => urgency(a) - urgency(b) || a.name.localeCompare(b.name)),
    [
      { label: 'Monitor', cell: (one) => [nameCell(one.name, path`#/monitors/${one.id}`), structureNote(one)] },
      { label: 'Status', cell: statusBadge },
      { label: 'Trend', cell: (monitor) => keyed(monitor.id, html`<iso-trend .monitor=${monitor}></iso-trend>`) },
      {
        label: 'Latest / limit',
        numeric: true,
        cell: ({ latest }) =>
          latest
            ? html`<span class=${latest.exceeded ? 'text-bad' : ''}>${formatNumber(latest.statistic, 3)}</span> /
                ${formatNumber(latest.statisticLimit, 3)}`
            : '–',
      },
      { label: 'Measured', cell: ({ latest }) => nowrap(latest ? formatTime(latest.time) : '–') },
      { label: 'To acknowledge', numeric: true, cell: ({ unacknowledgedAlarms }) => formatCount(unacknowledgedAlarms) },
      { label: 'Last arrival', minor: true, cell: ({ lastArrival }) => nowrap(formatAgo(lastArrival)) },
      { label: 'Model', minor: true, cell: ({ modelInUse }) => nameCell(refOf(modelInUse)) },
    ],
    { empty },
  );
