import { html, nothing } from 'lit';
import { path, post } from '../client/http.js';
import { follow, isActive } from '../client/jobs.js';
import { can } from '../app/session.js';
import { Action } from './action.js';
import { Component, define } from './component.js';
import { capitalise } from './format.js';
import { callout } from './parts.js';
import { Resource } from './resource.js';
import { errorState } from './states.js';

/** @import { Job } from '../client/jobs.js' */

/** The progress of the job with the id `job`, with a button to cancel it. When the job ends it fires `job-end`
 * with the job as its detail, and shows why if it did not succeed. */
class JobProgress extends Component {
  static properties = { job: {}, label: {}, latest: { state: true } };

  #cancelling = new Action(this);
  #following = new Resource(this, () => this.job, {
    load: async (id, signal) => {
      this.latest = undefined;
      const ended = await follow(id, (job) => (this.latest = job), signal);
      this.emit('job-end', ended);
      return ended;
    },
  });

  constructor() {
    super();
    this.job = '';
    this.label = 'Working';
    /** @type {Job | undefined} */
    this.latest = undefined;
  }

  render() {
    const job = this.latest;
    if (this.#following.error) return errorState(this.#following.error, () => this.#following.reload());
    if (job?.state === 'failed') return errorState(job.error?.detail ?? 'The job failed.');
    if (job?.state === 'cancelled') return callout('neutral', null, 'The job was cancelled. Nothing was stored.');
    const cancel = () => this.#cancelling.run(() => post(path`/jobs/${this.job}/cancel`));
    const stage = job?.state === 'running' ? job.stage : job?.state === 'succeeded' ? 'done' : 'waiting to start';
    return html`<div class="card stack">
      <div class="row spread">
        <span role="status"><strong>${this.label}</strong> <span class="muted">${capitalise(stage ?? '')}</span></span>
        <span class="row">
          <span class="muted">${Math.floor((job?.progress ?? 0) * 100)}%</span>
          ${
            job && isActive(job) && can('analyse')
              ? html`<button type="button" class="small" aria-busy=${this.#cancelling.busy} @click=${cancel}>
                  Cancel
                </button>`
              : nothing
          }
        </span>
      </div>
      <progress aria-label=${this.label} value=${job?.progress ?? 0}></progress>
      ${this.#cancelling.renderError()}
    </div>`;
  }
}

define('iso-job-progress', JobProgress);
