/**
 * @typedef {object} Monitor
 * @property {string} id
 * @property {string} name
 * @property {string} model the reference that it follows
 * @property {{ id: string, name: string, version: number, outputs: string[], confounders: string[] }} modelInUse
 * @property {string} dataset
 * @property {{ type: 'hotelling' | 'mewma', lambda?: number }} chart
 * @property {import('./scores.js').Rule} rule
 * @property {string | null} staleAfter
 * @property {string | null} holdConfounder
 * @property {'ok' | 'alarm' | 'out-of-range' | 'stale' | 'paused' | 'waiting'} status
 * @property {boolean} paused
 * @property {number} openAlarms
 * @property {number} unacknowledgedAlarms
 * @property {number} rows
 * @property {string | null} lastRow
 * @property {string | null} lastArrival
 * @property {{ time: string, statistic: number, statisticLimit: number, exceeded: boolean } | null} latest
 * @property {import('./datasets.js').Warning[]} warnings
 */

/**
 * @typedef {object} AlarmOfMonitor
 * @property {string} id
 * @property {string} monitor
 * @property {string} monitorName
 * @property {'structural' | 'out-of-range' | 'stale'} kind
 * @property {boolean} withdrawn
 * @property {{ by: string, at: string, comment: string } | null} acknowledgement
 */

/** @typedef {import('./scores.js').Episode & AlarmOfMonitor} Alarm */

/** How often views of monitors ask for news, in milliseconds. */
export const LIVE = 4000;
