/**
 * @typedef {object} Monitor
 * @property {string} id
 * @property {string | null} structure
 * @property {string} name
 * @property {string} model the reference that it follows
 * @property {{ id: string, name: string, version: number, outputs: string[], confounders: string[], covariates: string[] }} modelInUse
 * @property {string} dataset
 * @property {import('./scores.js').ChartChoice} chart
 * @property {import('./scores.js').Rule} rule
 * @property {string | null} staleAfter
 * @property {string | null} holdConfounder
 * @property {'ok' | 'alarm' | 'warning' | 'drift' | 'out-of-range' | 'stale' | 'degraded' | 'paused' | 'waiting'} status
 * @property {ChannelLimit[]} limits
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
 * @typedef {object} ChannelLimit
 * @property {string} channel
 * @property {'measured' | 'corrected'} basis
 * @property {'above' | 'below'} side
 * @property {'warning' | 'action'} level
 * @property {number} threshold
 * @property {number} consecutive
 */

/**
 * @typedef {object} AlarmOfMonitor
 * @property {string} id
 * @property {string} monitor
 * @property {string} monitorName
 * @property {string | null} structure
 * @property {ChannelLimit['level']} level
 * @property {(Pick<ChannelLimit, 'basis' | 'side' | 'threshold'> & { value: number, time: string }) | null} limit
 * @property {string | null} channel
 * @property {'missing' | 'stuck' | 'spike' | 'range' | 'clock' | null} fault
 * @property {string | null} explainedBy
 * @property {Escalation[]} escalations
 * @property {'damage' | 'sensor' | 'works' | 'weather' | 'unknown' | null} cause
 * @property {number} comments
 * @property {Record<string, string>} labels
 * @property {boolean} withdrawn
 * @property {number} extrapolatedRows
 * @property {{ by: string, at: string, comment: string } | null} acknowledgement
 */

/** @typedef {import('./scores.js').Episode & AlarmOfMonitor} Alarm */

/** @typedef {{ time: string, reason: 'worse' | 'other-output', ratio: number, output: string | null }} Escalation */

/**
 * @typedef {object} MonitorEvent
 * @property {'pause' | 'resume' | 'correction' | 'correction-undone' | 'model' | 'settings' | 'accepted-level' | 'alarm' | 'escalation' | 'acknowledgement' | 'comment'} type
 * @property {string} time
 * @property {string | null} end
 * @property {string} summary
 * @property {string | null} comment
 * @property {string | null} author
 * @property {string | null} recordedAt
 */

/** How often views of monitors ask for news, in milliseconds. */
export const LIVE = 4000;
