import { get, path } from './http.js';

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {string} type
 * @property {string} title
 * @property {string | null} subject the id of the model or dataset that it concerns
 * @property {'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled'} state
 * @property {number} progress
 * @property {string | null} stage
 * @property {any} result
 * @property {{ detail: string } | null} error
 * @property {any} request
 * @property {string} createdBy
 * @property {string} createdAt
 * @property {string | null} startedAt
 * @property {string | null} finishedAt
 */

/** @param {Job} job */
export const isActive = (job) => job.state === 'queued' || job.state === 'running';

/** Follows a job to its end, and reports each state on the way.
 * @param {string} id @param {(job: Job) => void} onChange @param {AbortSignal} [signal] @returns {Promise<Job>} */
export async function follow(id, onChange, signal) {
  for (let wait = 0; ; wait = 1) {
    /** @type {Job} */
    const job = await get(path`/jobs/${id}?wait=${wait}`, signal);
    onChange(job);
    if (!isActive(job)) return job;
  }
}
