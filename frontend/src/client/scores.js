import { get, withQuery } from './http.js';

/** @import { Summary, Warning } from './datasets.js' */
/** @import { Query } from './http.js' */

/** @typedef {{ exceed: number, of: number, quiet: number, lasting?: string, quietFor?: string, closeBelow?: number }} Rule */
/** @typedef {{ type: 'hotelling' | 'mewma' | 'adaptive', lambda?: number, memory?: string }} ChartChoice */
/** @typedef {Record<string, number | null> | null} ByOutput */

/**
 * One row's score. Only a monitor's names its model.
 * @typedef {object} Score
 * @property {number} row
 * @property {string | null} time
 * @property {number | null} d2
 * @property {number | null} limit
 * @property {boolean} alarm
 * @property {boolean} extrapolated
 * @property {string | null} unscored
 * @property {(number | null)[]} at
 * @property {ByOutput} contributions
 * @property {ByOutput} observed
 * @property {ByOutput} expected
 * @property {ByOutput} bands half-widths
 * @property {string[]} imputed
 * @property {Record<string, 'stuck' | 'spike' | 'range'>} [leftOut]
 * @property {boolean} [misdated]
 * @property {number | null} statistic
 * @property {number | null} statisticLimit
 * @property {boolean} exceeded
 * @property {number | null} drift
 * @property {string} [modelVersion]
 * @property {boolean} [paused]
 */

/**
 * What a run's episodes and a monitor's alarms have in common. Only a run's have row numbers.
 * @typedef {object} Episode
 * @property {'structural' | 'drift' | 'sensor' | 'limit' | 'out-of-range' | 'stale'} kind
 * @property {'warning' | 'action'} [level] a monitor's alarms have one
 * @property {string | null} start
 * @property {string | null} end
 * @property {number} [startRow]
 * @property {number | null} [endRow]
 * @property {boolean} open
 * @property {{ row?: number, time: string | null, statistic: number, limit: number } | null} peak
 * @property {{ name: string, share: number, change?: number, unit?: string }[]} channels
 * @property {number} flaggedRows
 * @property {boolean} extrapolated
 */

/**
 * @typedef {object} Run
 * @property {string} id
 * @property {string | null} structure
 * @property {string} model
 * @property {string} modelVersion
 * @property {string} dataset
 * @property {string} datasetName
 * @property {boolean} simulated
 * @property {boolean} leaveOneOut
 * @property {boolean} explained it keeps each output's observed and expected value
 * @property {boolean} banded and its band and difference
 * @property {string[]} outputs
 * @property {string[]} confounders
 * @property {Record<string, string>} units
 * @property {number} statisticLimit
 * @property {{ start: string | null, end: string | null, rows: { from: number, to: number }[] }} reference
 * @property {ChartChoice} chart
 * @property {Rule} rule
 * @property {{ from: number, to: number }[]} ranges
 * @property {string | null} start
 * @property {string | null} end
 * @property {number} rows
 * @property {number} unscored
 * @property {number} exceeded
 * @property {number} extrapolated
 * @property {number} episodes
 * @property {Warning[]} warnings
 * @property {string} createdBy
 * @property {string} createdAt
 */

/** A window on the rows of one bucket, within the window that was summarised.
 * @param {Summary} summary @param {number} at @param {Query} window @returns {Query} */
export const windowOfBucket = ({ buckets }, at, window) => ({
  ...window,
  fromRow: buckets[at].row,
  toRow: buckets[at + 1]?.row ?? window.toRow,
});

/** The row of a window with the greatest value in a column, or its first row if none has a value. Each request narrows
 * the search a thousandfold, so its cost does not depend on the number of rows.
 * @param {string} route of a run or a monitor @param {string} column @param {Query} window @param {AbortSignal} [signal]
 * @returns {Promise<import('./datasets.js').Bucket | undefined>} */
export async function findPeak(route, column, window, signal) {
  /** @type {Summary} */
  const summary = await get(withQuery(`${route}/chart`, { ...window, channels: column, points: 1000 }), signal);
  const greatest = summary.channels[0].max.map((value) => value ?? -Infinity);
  // Paused rows have only their d².
  if (column !== 'd2' && greatest.every((value) => value === -Infinity)) return findPeak(route, 'd2', window, signal);
  const at = greatest.indexOf(Math.max(...greatest));
  const bucket = summary.buckets[at];
  if (!bucket || bucket.rows === 1 || bucket.rows === summary.rows) return bucket;
  return findPeak(route, column, windowOfBucket(summary, at, window), signal);
}
