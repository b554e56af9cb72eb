import { preferences } from '../../app/preferences.js';
import { channelTitle } from '../../ui/channel-names.js';
import { digitsFor, formatCount, formatNumber, formatTime } from '../../ui/format.js';
import { emptyState } from '../../ui/states.js';
import { nowrap, table } from '../../ui/table.js';

/** @typedef {{ row?: number, time: string | null, values: Record<string, number | null> }} Row */

/** @param {string} label @param {Row[]} rows @param {{ name: string, unit: string | null }[]} channels */
export const rowTable = (label, rows, channels) =>
  table(
    label,
    rows,
    [
      rows[0]?.row !== undefined && { label: 'Row', numeric: true, cell: ({ row }) => formatCount(row) },
      rows[0]?.time != null && {
        label: `Time (${preferences.zone})`,
        cell: ({ time }) => nowrap(formatTime(time, { exact: true, zone: false })),
      },
      ...channels.map(({ name }) => {
        const column = rows.flatMap(({ values }) => values[name] ?? []);
        const digits = digitsFor(Math.min(...column), Math.max(...column), 7);
        return {
          label: channelTitle({ channels }, name),
          numeric: true,
          cell: (/** @type {Row} */ { values }) => formatNumber(values[name], digits),
        };
      }),
    ],
    { tall: true, matrix: true, empty: emptyState('No rows') },
  );
