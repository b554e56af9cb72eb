import { html, nothing } from 'lit';
import { href, navigate } from '../../app/router.js';
import { can } from '../../app/session.js';
import { path } from '../../client/http.js';
import { pruned } from '../../client/requests.js';
import { define } from '../../ui/component.js';
import { formatTime } from '../../ui/format.js';
import '../../ui/job-progress.js';
import { card, facts, linkButton, pageHeader, snippet } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { View } from '../../ui/view.js';
import { queryOf } from '../fit/draft.js';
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
          actions: product && linkButton(`Open the ${product.noun}`, product.link, 'primary'),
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
          ${card('Request', snippet(JSON.stringify(pruned(job.request) ?? {}, null, 2)))}
        </div>`;
    });
  }
}

/** The tab of a model that shows each kind of analysis. */
const TABS = new Map([
  ['bands', 'covariance'],
  ['covariance-test', 'covariance'],
  ['pca-diagnostics', 'components'],
  ['what-if', 'sensitivity'],
  ['compare', 'comparison'],
  ['rank-confounders', 'tuning'],
]);

/** What a job has made, or the view that shows its kind of result. @param {Job} job */
function productOf({ id, type, state, request, result, subject }) {
  if (state !== 'succeeded') return undefined;
  if (type === 'refit' && request.candidate)
    return { noun: 'review', link: href(path`/models/${result.model}/review`, { with: subject }) };
  const tab = TABS.get(type);
  if (tab && request.model && subject) return { noun: 'model', link: href(path`/models/${subject}`, { tab }) };
  const panel = { tune: 'tuning', 'rank-confounders': 'ranking' }[type];
  if (panel) {
    const settings = panel === 'tuning' ? pruned(request) : { data: request.data, outputs: request.outputs };
    return can('analyse') ? { noun: panel, link: href('/fit', { ...queryOf(settings), [panel]: id }) } : undefined;
  }
  const noun = ['structure', 'run', 'model', 'dataset'].find((key) => typeof result?.[key] === 'string');
  return noun ? { noun, link: path`#/${`${noun}s`}/${result[noun]}` } : undefined;
}

export default define('iso-job', JobView);
