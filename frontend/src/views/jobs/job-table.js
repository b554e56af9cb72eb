import { html } from 'lit';
import { path } from '../../client/http.js';
import { capitalise, formatAgo, formatDuration, formatTime } from '../../ui/format.js';
import { badge } from '../../ui/parts.js';
import { nameCell, nowrap, table } from '../../ui/table.js';

/** @import { Job } from '../../client/jobs.js' */

const TONES = /** @type {const} */ ({
  queued: 'neutral',
  running: 'info',
  succeeded: 'good',
  failed: 'bad',
  cancelled: 'neutral',
});

/** @param {Job} job */
export const jobBadge = ({ state }) => badge(state, TONES[state]);

/** The kinds whose type would not tell a reader what they do. */
const KINDS = new Map([
  ['bands', 'Confidence bands'],
  ['compare', 'Comparison of corrections'],
  ['pca-diagnostics', 'Check of the scores'],
  ['rank-confounders', 'Ranking of confounders'],
  ['transform', 'Corrected data'],
]);

/** @param {Job} job */
export const jobKind = ({ type }) => KINDS.get(type) ?? capitalise(type.replaceAll('-', ' '));

/** @param {Job} job */
export const jobDuration = ({ startedAt, finishedAt }) =>
  formatDuration(startedAt && finishedAt ? Date.parse(finishedAt) - Date.parse(startedAt) : null);

/** @param {Job[]} jobs @param {{ empty: unknown, brief?: boolean }} options */
export const jobTable = (jobs, { empty, brief = false }) =>
  table(
    'Jobs',
    jobs,
    [
      { label: 'Job', cell: ({ id, title }) => nameCell(title, path`#/jobs/${id}`) },
      { label: 'Kind', cell: (job) => nowrap(jobKind(job)) },
      {
        label: 'State',
        cell: (job) =>
          job.state === 'running'
            ? html`<progress aria-label="Running: ${job.stage}" value=${job.progress}></progress>`
            : jobBadge(job),
      },
      !brief && { label: 'By', minor: true, cell: ({ createdBy }) => nameCell(createdBy) },
      { label: 'Queued', cell: ({ createdAt }) => nowrap(brief ? formatAgo(createdAt) : formatTime(createdAt)) },
      !brief && { label: 'Took', numeric: true, cell: jobDuration },
    ],
    { empty },
  );
