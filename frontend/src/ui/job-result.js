import { html, nothing } from 'lit';
import { path } from '../client/http.js';
import './job-progress.js';
import { Resource } from './resource.js';

/**
 * A job whose result an element shows: its progress first, then what it found.
 * @template T
 */
export class JobResult {
  #id;
  /** @type {Resource<import('../client/jobs.js').Job>} */
  #job;

  /** @param {import('lit').ReactiveControllerHost} host @param {() => string | null | undefined} id */
  constructor(host, id) {
    this.#id = id;
    this.#job = new Resource(host, () => id() && path`/jobs/${id() ?? ''}`);
  }

  /** Undefined while another job's answer is still at hand. */
  get job() {
    return this.#job.value?.id === this.#id() ? this.#job.value : undefined;
  }

  /** @returns {T | undefined} */
  get result() {
    return this.job?.state === 'succeeded' ? this.job.result : undefined;
  }

  /** @param {string} label what the job does @param {(result: T) => unknown} template */
  render(label, template) {
    if (!this.#id()) return nothing;
    return this.#job.render(() => {
      const { job, result } = this;
      if (result !== undefined) return template(result);
      return job
        ? html`<iso-job-progress
            .job=${job.id}
            .label=${label}
            @job-end=${() => this.#job.reload()}
          ></iso-job-progress>`
        : nothing;
    });
  }
}
