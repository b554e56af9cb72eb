/** A chart's range in a query, under the API's names: `from` and `to` for times, `fromRow` and `toRow` without. */
import { toIso } from '../ui/format.js';

/** @import { Range } from './types.js' */

/** @param {Range | null} range @param {boolean} timed */
export function rangeToQuery(range, timed) {
  return timed
    ? { from: range && toIso(range.from), to: range && toIso(range.to) }
    : { fromRow: range?.from, toRow: range?.to };
}

/** Null where the query holds no usable range. @param {URLSearchParams} query @param {boolean} timed @returns {Range | null} */
export function rangeFromQuery(query, timed) {
  const [from, to] = timed
    ? ['from', 'to'].map((key) => Date.parse(query.get(key) ?? ''))
    : ['fromRow', 'toRow'].map((key) => Number.parseInt(query.get(key) ?? ''));
  return from < to ? { from, to } : null;
}

/** The range that holds the rows of a dataset or a run, but for those that a wrong clock has put far from the others.
 * @param {{ start: string | null, end: string | null, rows: number, datedPeriod?: { start: string, end: string } | null }} table
 * @returns {Range} */
export function extentOf(table) {
  const { start, end } = table.datedPeriod ?? table;
  return start && end ? { from: Date.parse(start), to: Date.parse(end) + 1 } : { from: 0, to: table.rows };
}
