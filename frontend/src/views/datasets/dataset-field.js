import { field, select } from '../../ui/fields.js';
import { counted, formatPeriod, formatTime } from '../../ui/format.js';

/** @import { Dataset } from '../../client/datasets.js' */

/** The choice of a dataset. Names need not be unique, so namesakes are told apart by their size and age.
 * @param {string} label @param {Dataset[]} datasets @param {Dataset | undefined} chosen @param {(id: string) => void} onChange
 * @param {string} [none] the words for choosing none, if that is allowed */
export function datasetField(label, datasets, chosen, onChange, none) {
  const counts = new Map();
  for (const { name } of datasets) counts.set(name, (counts.get(name) ?? 0) + 1);
  /** @type {[string, string][]} */
  const choices = datasets.map(({ id, name, rows, createdAt }) => [
    id,
    counts.get(name) > 1 ? `${name} (${counted(rows, 'row')}, created ${formatTime(createdAt)})` : name,
  ]);
  if (none) choices.unshift(['', none]);
  const period = chosen?.start ? `, ${formatPeriod(chosen.start, chosen.end)}` : '';
  return field(label, select(choices, chosen?.id ?? '', onChange), chosen && counted(chosen.rows, 'row') + period);
}
