import { html, nothing } from 'lit';
import { href, navigate } from '../../app/router.js';
import { can } from '../../app/session.js';
import { ApiError, apiUrl, get, path } from '../../client/http.js';
import { pruned } from '../../client/requests.js';
import { define } from '../../ui/component.js';
import { formatTime } from '../../ui/format.js';
import '../../ui/job-progress.js';
import { callout, card, facts, linkButton, pageHeader, snippet } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { View } from '../../ui/view.js';
import { queryOf } from '../fit/draft.js';
import { pairKey } from '../models/pairs.js';
import { jobBadge, jobDuration, jobKind } from './job-table.js';

/** @import { Job } from '../../client/jobs.js' */

/** A job's progress and outcome. With `open` in the query it goes on to what the job has made. */
class JobView extends View {
  /** @type {Resource<Job>} */
  #job = new Resource(this, () => path`/jobs/${this.params.id}`);

  /** What the job has made, as it is now. @type {Resource<{ gone: boolean, outputs?: string[] }>} */
  #made = new Resource(this, () => this.#job.value && productOf(this.#job.value)?.route, { load: lookUp });

  /** Undefined until it is known to exist. */
  get #product() {
    const [job, made] = [this.#job.value, this.#made.value];
    return job && made && !made.gone ? productOf(job, made.outputs) : undefined;
  }

  willUpdate() {
    const product = this.#product;
    if (product && this.query.has('open') && this.isConnected) navigate(product.link, { replace: true });
  }

  render() {
    this.toggleAttribute('loading', this.#made.loading);
    return this.#job.render((job) => {
      const product = this.#product;
      return html`${pageHeader({
          title: job.title,
          crumbs: [['Jobs', '#/jobs']],
          badges: jobBadge(job),
          actions: product && linkButton(`Open the ${product.noun}`, product.link, 'primary'),
        })}
        ${
          job.state === 'succeeded'
            ? this.#fate(job)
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
              ['Result', job.result && html`<a href=${apiUrl(path`/jobs/${job.id}`)} target="_blank">As JSON</a>`],
            ]),
          )}
          ${card('Request', snippet(JSON.stringify(pruned(job.request) ?? {}, null, 2)))}
        </div>`;
    });
  }

  /** @param {Job} job */
  #fate(job) {
    const route = productOf(job)?.route;
    const noun = route?.split('/')[1].slice(0, -1);
    return route
      ? this.#made.render(({ gone }) => (gone ? callout('neutral', null, `Its ${noun} has been deleted.`) : nothing))
      : nothing;
  }
}

/** @param {string} route @param {AbortSignal} signal */
async function lookUp(route, signal) {
  try {
    return { gone: false, outputs: (await get(route, signal)).outputs };
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) return { gone: true };
    throw error;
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

/** The view that shows a job's result, and the `route` of what must still exist for that.
 * @param {Job} job @param {string[]} [outputs] those of its model */
function productOf({ id, type, state, request, result, subject }, outputs = []) {
  if (state !== 'succeeded') return undefined;
  if (type === 'refit' && request.candidate) {
    const route = path`/models/${result.model}`;
    return { noun: 'review', route, link: href(`${route}/review`, { with: subject }) };
  }
  const tab = TABS.get(type);
  if (tab && request.model && subject) {
    const route = path`/models/${subject}`;
    const two = type === 'bands' && request.outputs?.length > 1 ? request.outputs.slice(0, 2) : [];
    const pair = pairKey(two.map((/** @type {string} */ output) => outputs.indexOf(output)));
    const shown = { pair, along: request.along || null, standardize: request.standardize || null };
    return { noun: 'result', route, link: href(route, { tab, job: `${type}:${id}`, ...shown }) };
  }
  const panel = { tune: 'tuning', 'rank-confounders': 'ranking' }[type];
  if (panel) {
    const settings = panel === 'tuning' ? pruned(request) : { data: request.data, outputs: request.outputs };
    const link = href('/fit', { ...queryOf(settings), [panel]: id });
    return can('analyse') ? { noun: panel, route: path`/datasets/${request.data.dataset}`, link } : undefined;
  }
  const noun = ['structure', 'run', 'model', 'dataset'].find((key) => typeof result?.[key] === 'string');
  const route = noun && path`/${`${noun}s`}/${result[noun]}`;
  return route ? { noun, route, link: `#${route}` } : undefined;
}

export default define('iso-job', JobView);
