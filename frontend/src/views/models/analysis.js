import { html, nothing } from 'lit';
import { can } from '../../app/session.js';
import { post, withQuery } from '../../client/http.js';
import { Action } from '../../ui/action.js';
import { JobResult } from '../../ui/job-result.js';
import { callout } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { emptyState } from '../../ui/states.js';
import { pruned } from '../fit/draft.js';

/** @import { Job } from '../../client/jobs.js' */
/** @import { Section } from './section.js' */

/**
 * A question about a model that takes a job to answer. A model never changes, so the newest job that asked the same
 * is shown to everyone, viewers included.
 * @template T
 */
export class Analysis {
  #section;
  #type;
  #options;
  #starting;
  /** @type {Resource<{ items: Job[] }>} */
  #earlier;
  /** @type {JobResult<T>} */
  #answer;

  /** @param {Section} section @param {string} type of the job @param {() => object} options its request, but for the model */
  constructor(section, type, options) {
    this.#section = section;
    this.#type = type;
    this.#options = options;
    this.#starting = new Action(section);
    this.#earlier = new Resource(section, () => withQuery('/jobs', { type, subject: section.model.id, limit: 200 }));
    this.#answer = new JobResult(section, () => this.#id);
  }

  get #id() {
    const asked = canonical(this.#options());
    return this.#earlier.value?.items.find(({ request }) => canonical({ ...request, model: null }) === asked)?.id;
  }

  get result() {
    return this.#answer.result;
  }

  /** The button that asks, for those who may, while there is no answer. @param {string} label @param {string} [style] */
  button(label, style = 'primary') {
    const open = this.#earlier.value && (!this.#id || ['failed', 'cancelled'].includes(this.#answer.job?.state ?? ''));
    const start = () =>
      this.#starting.run(async () => {
        await post(`/jobs/${this.#type}`, { model: this.#section.model.id, ...pruned(this.#options()) });
        await this.#earlier.reload();
      });
    return open && can('analyse') && this.#section.subject.dataset
      ? html`<button class=${style} aria-busy=${this.#starting.busy} @click=${start}>${label}</button>`
      : nothing;
  }

  /** A refusal, the job's progress or its result; `absent` until it is asked for.
   * @param {string} label what the job does @param {(result: T) => unknown} template @param {unknown} [absent] */
  renderProgress(label, template, absent = nothing) {
    return html`${this.#starting.renderError()}
    ${this.#earlier.render(() => (this.#id ? this.#answer.render(label, template) : absent))}`;
  }

  /** The same, with an invitation to ask. @param {string} verb on the button @param {string} label @param {(result: T) => unknown} template */
  render(verb, label, template) {
    const hint = !this.#section.subject.dataset
      ? 'It needs the dataset that the model was fitted on, which is not on this server.'
      : can('analyse')
        ? 'It reads the reference rows again. The result is kept for everyone.'
        : 'An analyst can compute it.';
    const invitation = html`<div class="card no-print">
      ${emptyState('Not computed with these choices yet', hint, this.button(verb))}
    </div>`;
    const again = this.#id ? this.button('Try again', '') : nothing;
    return html`${this.renderProgress(label, template, invitation)}
    ${again === nothing ? nothing : html`<div>${again}</div>`}`;
  }
}

/** The same text for the same request, whatever the order of its keys and however its times are spelt. @param {object} request */
const canonical = (request) =>
  JSON.stringify(pruned(request) ?? {}, (key, value) => {
    if ((key === 'from' || key === 'to') && typeof value === 'string') return Date.parse(value);
    const plain = typeof value !== 'object' || Array.isArray(value);
    return plain ? value : Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  });

/** @param {import('../../client/datasets.js').Warning[]} warnings */
export const caveats = (warnings) => warnings.map(({ message }) => callout('warn', null, message));
