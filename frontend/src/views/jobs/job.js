import { html, nothing } from 'lit';
import { path } from '../../client/http.js';
import { navigate } from '../../app/router.js';
import { define } from '../../ui/component.js';
import { formatTime } from '../../ui/format.js';
import '../../ui/job-progress.js';
import { card, facts, pageHeader, snippet } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { View } from '../../ui/view.js';
import { jobBadge, jobDuration, jobKind } from './job-table.js';

/** @import { Job } from '../../client/jobs.js' */

/** A job's progress and outcome. With `open` in the query it goes on to what the job has made. */
class JobView extends View {
  /** @type {Resource<Job>} */
  #job = new Resource(this, () => path`/jobs/${this.params.id}`);

  willUpdate() {
    const product = this.#job.value && productOf(this.#job.value);
    if (product && this.query.has('open') && this.isConnected) navigate(product.link, { replace: true });
  }

  render() {
    return this.#job.render((job) => {
      const product = productOf(job);
      return html`${pageHeader({
          title: job.title,
          crumbs: [['Jobs', '#/jobs']],
          badges: jobBadge(job),
          actions: product && html`<a class="button primary" href=${product.link}>Open the ${product.noun}</a>`,
        })}
        ${
          job.state === 'succeeded'
            ? nothing
            : html`<iso-job-progress
                .job=${job.id}
                .label=${jobKind(job)}
                @job-end=${() => this.#job.reload()}
              ></iso-job-progress>`
        }
        <div class="columns">
          ${card(
            'Details',
            facts([
              ['Kind', jobKind(job)],
              ['By', job.createdBy],
              ['Queued', formatTime(job.createdAt)],
              ['Ended', job.finishedAt && formatTime(job.finishedAt)],
              ['Took', job.finishedAt && jobDuration(job)],
            ]),
          )}
          ${card('Request', snippet(JSON.stringify(job.request, null, 2)))}
        </div>`;
    });
  }
}

/** What a job has made, if it has a view. @param {Job} job */
function productOf({ result }) {
  const noun = ['run', 'model', 'dataset'].find((key) => typeof result?.[key] === 'string');
  return noun && { noun, link: path`#/${`${noun}s`}/${result[noun]}` };
}

export default define('iso-job', JobView);
