import { html, nothing } from 'lit';
import { Duration } from 'luxon';
import { hrefWith } from '../../app/router.js';
import { can } from '../../app/session.js';
import { path, post, withQuery } from '../../client/http.js';
import { modelRoute } from '../../client/models.js';
import { pruned } from '../../client/requests.js';
import { Action } from '../../ui/action.js';
import { inPageWords } from '../../ui/error-words.js';
import { formatTime } from '../../ui/format.js';
import { JobResult } from '../../ui/job-result.js';
import { callout } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { emptyState } from '../../ui/states.js';

/** @import { Finding } from '../../client/analyses.js' */
/** @import { Job } from '../../client/jobs.js' */
/** @import { Section } from './section.js' */

/**
 * How a kind of analysis finds the result that its model keeps.
 * @typedef {object} Keeping
 * @property {string} [kind] its name among the model's findings, if it is one
 * @property {string[]} choices the keys of the query by which a reader asks for a particular result instead
 * @property {(settings: any) => boolean} [suits] whether it belongs to what is on show
 */

/**
 * A question about a model that takes a job to answer. A model never changes, so the newest job that asked the same
 * is shown to everyone, viewers included. Without one, the result that the model keeps is shown. A link may
 * name a `job`, whose result then comes first.
 * @template T
 */
export class Analysis {
  #section;
  #type;
  #options;
  #keeping;
  #starting;
  /** @type {Resource<{ items: Job[] }>} */
  #earlier;
  /** @type {Resource<Record<string, Finding<T> | null>>} */
  #findings;
  /** @type {JobResult<T>} */
  #answer;
  /** @type {Resource<Job>} */
  #linked;

  /** @param {Section} section @param {string} type of the job @param {() => object} options its request, but for the model
   * @param {Keeping} [keeping] */
  constructor(section, type, options, keeping) {
    this.#section = section;
    this.#type = type;
    this.#options = options;
    this.#keeping = keeping;
    this.#starting = new Action(section);
    this.#earlier = new Resource(section, () => withQuery('/jobs', { type, subject: section.model.id, limit: 200 }));
    this.#findings = new Resource(section, () => this.#wantsKept && modelRoute(section.model, 'findings'));
    this.#linked = new Resource(section, () => this.#linkedId && path`/jobs/${this.#linkedId}`);
    this.#answer = new JobResult(section, () => this.#id);
  }

  /** Whether the reader has asked for a particular result. */
  get #chosen() {
    const { query } = this.#section;
    return query.get('anew') === this.#type || !!this.#keeping?.choices.some((key) => query.has(key));
  }

  /** The query's `job` is its type and its id, since one view may hold several analyses. */
  get #linkedId() {
    const [type, id] = this.#section.query.get('job')?.split(':') ?? [];
    return type === this.#type && !this.#chosen ? id : undefined;
  }

  /** @returns {Finding<T> | undefined} */
  get #ofLink() {
    const job = this.#linked.value;
    if (!job?.finishedAt || job.id !== this.#linkedId || job.subject !== this.#section.model.id || !job.result)
      return undefined;
    // What it has is shown, even if it lacks some of the outputs on show.
    if (this.#keeping?.suits?.({ ...job.request, outputs: null }) === false) return undefined;
    return { settings: job.request, result: job.result, computedBy: job.createdBy, computedAt: job.finishedAt };
  }

  get #id() {
    if (this.#ofLink) return undefined;
    const asked = canonical(this.#options());
    return this.#earlier.value?.items.find(({ request }) => canonical({ ...request, model: null }) === asked)?.id;
  }

  get #wantsKept() {
    if (!this.#keeping?.kind || !this.#earlier.value || this.#id || this.#ofLink) return false;
    return !this.#chosen || !this.#section.subject.dataset;
  }

  /** The linked job's result or the model's own, while that is on show. It has settings of its own, so no choices are
   * offered beside it. */
  get kept() {
    const finding = this.#wantsKept ? this.#findings.value?.[this.#keeping?.kind ?? ''] : undefined;
    return this.#ofLink ?? (finding && (this.#keeping?.suits?.(finding.settings) ?? true) ? finding : undefined);
  }

  get result() {
    return this.kept?.result ?? this.#answer.result;
  }

  /** What the result on show was asked with. @returns {any} */
  get settings() {
    return this.kept?.settings ?? this.#options();
  }

  /** The button that asks, for those who may, while there is no answer. @param {string} label @param {string} [style] */
  button(label, style = 'primary') {
    const unasked = this.#earlier.value && !this.#id && !this.#findings.loading && !this.kept;
    const open = unasked || ['failed', 'cancelled'].includes(this.#answer.job?.state ?? '');
    const start = () =>
      this.#starting.run(async () => {
        await post(`/jobs/${this.#type}`, { model: this.#section.model.id, ...pruned(this.#options()) });
        await this.#earlier.reload();
      }, this.#section);
    return open && can('analyse') && this.#section.subject.dataset
      ? html`<button class=${style} aria-busy=${this.#starting.busy} @click=${start}>${label}</button>`
      : nothing;
  }

  /** A refusal, the job's progress or its result; `absent` until it is asked for.
   * @param {string} label what the job does @param {(result: T) => unknown} template @param {unknown} [absent] */
  renderProgress(label, template, absent = nothing) {
    const kept = () => (this.kept ? [template(this.kept.result), this.#origin(this.kept)] : absent);
    const content = () =>
      this.#id ? this.#answer.render(label, template) : this.#wantsKept ? this.#findings.render(kept) : kept();
    return html`${this.#starting.renderError()}
    ${this.#linkedId ? this.#linked.render(() => this.#earlier.render(content)) : this.#earlier.render(content)}`;
  }

  /** @param {Finding<T>} finding */
  #origin({ computedBy, computedAt }) {
    const anew = html`<a class="no-print" href=${hrefWith({ anew: this.#type, job: null })}>Choose other settings</a>`;
    return html`<small class="muted name">
      ${this.#ofLink ? 'The result of one job,' : 'Kept with the model:'} computed by ${computedBy} on
      ${formatTime(computedAt)}. ${this.#section.subject.dataset ? anew : nothing}
    </small>`;
  }

  /** The same, with an invitation to ask. @param {string} verb on the button @param {string} label @param {(result: T) => unknown} template */
  render(verb, label, template) {
    const hint = !this.#section.subject.dataset
      ? 'It needs the dataset that the model was fitted on, which is not on this server. An analyst can upload it, and choose it under More.'
      : can('analyse')
        ? 'It reads the reference rows again. The result is kept for everyone.'
        : 'An analyst can compute it.';
    const invitation = html`<div class="card no-print">
      ${emptyState(this.#section.subject.dataset ? 'Not computed with these choices yet' : 'Not computed', hint, this.button(verb))}
    </div>`;
    const again = this.#id ? this.button('Try again', '') : nothing;
    return html`${this.renderProgress(label, template, invitation)}
    ${again === nothing ? nothing : html`<div>${again}</div>`}`;
  }
}

/** The same text for the same request, whatever the order of its keys and however its times and lags are spelt. @param {object} request */
const canonical = (request) =>
  JSON.stringify(pruned(request) ?? {}, (key, value) => {
    if ((key === 'from' || key === 'to') && typeof value === 'string') return Date.parse(value);
    if (key === 'lags') return value.map((/** @type {string} */ lag) => Duration.fromISO(lag).toMillis());
    const plain = typeof value !== 'object' || Array.isArray(value);
    return plain ? value : Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  });

/** @param {import('../../client/datasets.js').Warning[]} warnings */
export const caveats = (warnings) => warnings.map(({ message }) => callout('warn', null, inPageWords(message)));
