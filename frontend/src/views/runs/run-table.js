import { html } from 'lit';
import { path } from '../../client/http.js';
import { formatAgo, formatCount, formatDates, formatPercent } from '../../ui/format.js';
import { simulatedBadge } from '../../ui/parts.js';
import { nameCell, nowrap, table } from '../../ui/table.js';

/** @param {import('../../client/scores.js').Run[]} runs @param {{ empty: unknown, brief?: boolean }} options */
export const runTable = (runs, { empty, brief = false }) =>
  table(
    'Runs',
    runs,
    [
      {
        label: 'Dataset',
        cell: ({ id, datasetName, simulated }) =>
          html`${nameCell(datasetName, path`#/runs/${id}`)} ${simulatedBadge(simulated)}`,
      },
      { label: 'Model', cell: ({ modelVersion }) => nameCell(modelVersion) },
      !brief && { label: 'Period', cell: ({ start, end }) => nowrap(start ? formatDates(start, end) : 'no times') },
      !brief && { label: 'Rows', numeric: true, cell: ({ rows }) => formatCount(rows) },
      !brief && {
        label: 'Above the limit',
        numeric: true,
        cell: ({ exceeded, rows, unscored }) => formatPercent(exceeded / (rows - unscored)),
      },
      { label: 'Episodes', numeric: true, cell: ({ episodes }) => formatCount(episodes) },
      !brief && { label: 'Scored', minor: true, cell: ({ createdAt }) => nowrap(formatAgo(createdAt)) },
    ],
    { empty },
  );
