/** What appending files would do, and what it did. */
import { html, nothing } from 'lit';
import { path } from '../../client/http.js';
import { channelLabel } from '../../ui/channel-names.js';
import { counted, formatCount, formatTime } from '../../ui/format.js';
import { badge, card, facts } from '../../ui/parts.js';
import { actionsColumn, nameCell, nowrap, rowButton, table } from '../../ui/table.js';
import { fileWarnings, warningTitle } from './file-warnings.js';
import { inFormWords } from './read-options.js';

/** @import { Appended, Dataset, Warning } from '../../client/datasets.js' */
/** @import { Entry } from './file-batch.js' */

/** @param {Pick<Appended, 'added' | 'duplicates' | 'conflicts'>} counts @param {string} [verb] */
export const countsInWords = ({ added, duplicates, conflicts }, verb = 'added') =>
  [
    `${counted(added, 'row')} ${verb}`,
    duplicates && `${formatCount(duplicates)} already there`,
    conflicts && `${formatCount(conflicts)} with other values`,
  ]
    .filter(Boolean)
    .join(', ');

/** @param {Dataset} dataset @param {Appended} comparison @param {Warning[]} shown the warnings that are on the page already */
export function comparisonCard(dataset, { added, duplicates, conflicts, firstConflicts, warnings }, shown) {
  const further = warnings.filter(({ message }) => !shown.some((other) => other.message === message));
  return card(
    'Compared with the dataset',
    html`<div class="stack">
      ${facts([
        ['New rows', formatCount(added)],
        ['Already there', formatCount(duplicates)],
        ['With other values', formatCount(conflicts)],
      ])}
      ${fileWarnings('Check before you append', further)}
      ${
        conflicts > 0
          ? table('The first values that differ', firstConflicts, [
              dataset.timed
                ? { label: 'Time', cell: ({ time }) => nowrap(formatTime(time, { exact: true })) }
                : { label: 'Row', cell: ({ row }) => formatCount(row) },
              firstConflicts[0].line !== null && {
                label: 'Line',
                numeric: true,
                cell: ({ line }) => formatCount(line),
              },
              { label: 'Channel', cell: ({ channel }) => nameCell(channelLabel(dataset, channel)) },
              // In full, since they may differ only in the last digit.
              { label: 'Stored', numeric: true, cell: ({ stored }) => String(stored) },
              { label: 'In the file', numeric: true, cell: ({ sent }) => String(sent) },
            ])
          : nothing
      }
    </div>`,
    html`<span class="muted">Nothing is stored yet</span>`,
  );
}

/** @param {Entry[]} entries @param {Entry | undefined} shown the one in the preview
 * @param {{ show: (entry: Entry) => void, drop: (entry: Entry) => void } | false} actions */
export const fileTable = (entries, shown, actions) =>
  card(
    'Files',
    table(
      'Files',
      entries,
      [
        { label: 'File', cell: ({ file, created }) => nameCell(file.name, created && path`#/datasets/${created.id}`) },
        { label: 'State', cell: state },
        { label: 'Outcome', cell: outcome },
        actions &&
          actionsColumn((entry) =>
            entry.appended || entry.created
              ? nothing
              : [
                  rowButton('Show', entry.file.name, () => actions.show(entry)),
                  rowButton('Leave out', entry.file.name, () => actions.drop(entry)),
                ],
          ),
      ],
      { selected: (entry) => entry === shown },
    ),
  );

/** @param {Entry} entry */
function state({ appended, created, refusal, held }) {
  if (appended || created) return badge('stored', 'good');
  if (refusal) return badge('refused', 'bad');
  return held ? badge('held back', 'warn') : badge('not stored yet');
}

/** @param {Entry} entry */
function outcome({ appended, created, refusal, comparison }) {
  if (refusal) return inFormWords(refusal);
  const known = appended ?? created ?? comparison;
  if (!known) return nothing;
  const counts = 'rows' in known ? counted(known.rows, 'row') : countsInWords(known, appended ? 'added' : 'to add');
  if (known.warnings.length === 0) return counts;
  const titles = new Set(known.warnings.map(({ code }) => warningTitle(code) ?? 'Notes'));
  return html`${counts}
    <details>
      <summary>${[...titles].join(' · ')}</summary>
      ${known.warnings.map(({ message }) => html`<p>${inFormWords(message)}</p>`)}
    </details>`;
}
