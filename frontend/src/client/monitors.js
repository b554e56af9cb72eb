/**
 * @typedef {object} Monitor
 * @property {string} id
 * @property {string} name
 * @property {string} model the reference that it follows
 * @property {{ id: string, name: string, version: number, outputs: string[], confounders: string[], covariates: string[] }} modelInUse
 * @property {string} dataset
 * @property {import('./scores.js').ChartChoice} chart
 * @property {import('./scores.js').Rule} rule
 * @property {string | null} staleAfter
 * @property {string | null} holdConfounder
 * @property {'ok' | 'alarm' | 'drift' | 'out-of-range' | 'stale' | 'paused' | 'waiting'} status
 * @property {boolean} paused
 * @property {number} openAlarms
 * @property {number} unacknowledgedAlarms
 * @property {number} rows
 * @property {string | null} lastRow
 * @property {string | null} lastArrival
 * @property {{ time: string, statistic: number, statisticLimit: number, exceeded: boolean, drift: number | null } | null} latest
 * @property {import('./datasets.js').Warning[]} warnings
 */

/**
 * @typedef {object} AlarmOfMonitor
 * @property {string} id
 * @property {string} monitor
 * @property {string} monitorName
 * @property {boolean} withdrawn
 * @property {{ by: string, at: string, comment: string } | null} acknowledgement
 */

/** @typedef {import('./scores.js').Episode & AlarmOfMonitor} Alarm */

/** @typedef {{ rowTime: string, comment: string, acceptedAt: string, acceptedBy: string }} AcceptedLevel */

/** How often views of monitors ask for news, in milliseconds. */
export const LIVE = 4000;
