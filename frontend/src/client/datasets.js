import { get, getPages, path, withQuery } from './http.js';

/** @typedef {{ name: string, label: string | null, unit: string | null, location: string | null, missing: number, min: number | null, max: number | null, mean: number | null }} Channel */
/** @typedef {{ code: string, message: string }} Warning */

/**
 * @typedef {object} Dataset
 * @property {string} id
 * @property {string | null} structure
 * @property {string} name
 * @property {number} rows
 * @property {boolean} timed
 * @property {string | null} start
 * @property {string | null} end
 * @property {{ start: string, end: string } | null} datedPeriod
 * @property {Channel[]} channels
 * @property {Warning[]} warnings
 * @property {boolean} simulated
 * @property {string} checksum
 * @property {number} corrections how many are in force
 * @property {string | null} correctedAt
 * @property {{ format: string, timeZone: string | null, missing: string[] } | null} source
 * @property {string} createdBy
 * @property {string} createdAt
 */

/** @typedef {{ time: string | null, row: number | null, line: number | null, channel: string, stored: number, sent: number }} Conflict */

/**
 * What an append, or a dry run of it, answers.
 * @typedef {object} Appended
 * @property {number} added
 * @property {number} duplicates
 * @property {number} conflicts
 * @property {Conflict[]} firstConflicts
 * @property {Warning[]} warnings
 */

/**
 * An append that changed a dataset.
 * @typedef {object} AppendEntry
 * @property {string} id
 * @property {string | null} fileName
 * @property {number} added
 * @property {number} duplicates
 * @property {number} conflicts
 * @property {number} replacedValues
 * @property {string | null} start
 * @property {string | null} end
 * @property {string[]} newChannels
 * @property {string} createdBy
 * @property {string} createdAt
 * @property {string | null} undoneBy
 * @property {string | null} undoneAt
 */

/** @typedef {{ row: number, rows: number, time: string | null, lastTime: string | null, gapBefore: boolean }} Bucket */
/** @typedef {(number | null)[]} Values */
/** @typedef {{ name: string, min: Values, max: Values, mean: Values, count: number[] }} ChannelSummary */

/** What a chart route answers, for datasets, runs and monitors alike. Each channel's arrays run parallel to the buckets.
 * @typedef {{ rows: number, exact: boolean, buckets: Bucket[], channels: ChannelSummary[] }} Summary */

/**
 * What a relation route answers: channels against another one, in bins and as a sample of points.
 * @typedef {object} Relation
 * @property {string} against
 * @property {number} rows
 * @property {{ from: number, to: number, rows: number }[]} bins
 * @property {{ row: number, time: string | null, at: number }[]} points
 * @property {(ChannelSummary & { sd: Values, values: Values })[]} channels
 */

/** @param {string} id @param {import('./http.js').Query} query @param {AbortSignal} [signal] @returns {Promise<Summary>} */
export const getSummary = (id, query, signal) => get(withQuery(path`/datasets/${id}/chart`, query), signal);

/** The channels of those of these datasets that still exist, in this order.
 * @param {(string | undefined)[]} ids @param {AbortSignal} [signal] @returns {Promise<Channel[]>} */
export async function getChannels(ids, signal) {
  /** @type {{ items: Dataset[] }} */
  const { items } = await getPages('/datasets', signal);
  return ids.flatMap((id) => items.find((dataset) => dataset.id === id)?.channels ?? []);
}
