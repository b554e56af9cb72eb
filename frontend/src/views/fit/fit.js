import { html, nothing } from 'lit';
import { href, navigate } from '../../app/router.js';
import { path, post, withQuery } from '../../client/http.js';
import { curlOf, pruned } from '../../client/requests.js';
import { placeOf } from '../../client/structures.js';
import { Action } from '../../ui/action.js';
import { define } from '../../ui/component.js';
import { ask } from '../../ui/dialog.js';
import { checkFields } from '../../ui/field-errors.js';
import { field, select, textInput } from '../../ui/fields.js';
import { counted } from '../../ui/format.js';
import { icon } from '../../ui/icons.js';
import { JobResult } from '../../ui/job-result.js';
import { Listing } from '../../ui/listing.js';
import { callout, card, pageHeader, snippet } from '../../ui/parts.js';
import { emptyState, errorState, loadingState } from '../../ui/states.js';
import { View } from '../../ui/view.js';
import { datasetField } from '../datasets/dataset-field.js';
import '../models/loss-curves.js';
import { conditionsName } from '../models/names.js';
import { confoundersCard, outputsCard } from './channels.js';
import { CHOICES, draftOf, outdatedBy, periodOf, queryOf } from './draft.js';
import { presetOf, PRESETS } from './methods.js';
import { optionFields } from './options.js';
import { periodChart } from './period.js';
import { searchButton, suggestedSearch } from './ranking-search.js';
import { rankingResult } from './ranking.js';
import { periodSuggestion, suggestionCard } from './suggested.js';
import { termsCard } from './terms.js';

/** @import { Dataset } from '../../client/datasets.js' */
/** @import { Job } from '../../client/jobs.js' */
/** @import { Tuning } from '../../client/models.js' */
/** @import { Form } from './draft.js' */
/** @import { Search } from './ranking-search.js' */

/** The form for a fit. The jobs that it starts are named in its URL too: `fitting`, `tuning` and `ranking`. */
class FitView extends View {
  static properties = { filter: { state: true } };

  /** @type {Listing<Dataset>} */
  #datasets = new Listing(this, () => '/datasets', { whole: true });
  #suggestion = periodSuggestion(
    this,
    () => this.#dataset,
    () => periodOf(this.query),
  );
  /** @type {Listing<import('../../client/models.js').ListedModel>} */
  #namesakes = new Listing(
    this,
    () =>
      this.#form &&
      this.#dataset &&
      withQuery('/models', { name: this.#form.draft.name, structure: placeOf(this.#dataset), latest: true }),
  );
  /** @type {JobResult<import('../../client/analyses.js').ConfounderRanking>} */
  #ranking = new JobResult(this, () => this.query.get('ranking'));
  /** @type {JobResult<Tuning>} */
  #tuning = new JobResult(this, () => this.query.get('tuning'));
  #starting = new Action(this);
  /** The fit that has failed or was cancelled. @type {string | undefined} */
  #ended;
  /** The dataset that the URL named last. @type {string | null | undefined} */
  #asked;

  constructor() {
    super();
    this.filter = '';
  }

  /** A link may name a dataset that was made after the form was opened. */
  willUpdate() {
    const asked = this.query.get('dataset');
    if (asked !== this.#asked && this.#datasets.items?.every(({ id }) => id !== asked)) this.#datasets.reload();
    this.#asked = asked;
  }

  get #usable() {
    return this.#datasets.items?.filter(({ rows, channels }) => rows > 0 && channels.length > 1) ?? [];
  }

  /** @returns {Dataset | undefined} */
  get #dataset() {
    return this.#usable.find(({ id }) => id === this.query.get('dataset')) ?? this.#usable[0];
  }

  /** @returns {Form | undefined} */
  get #form() {
    const [dataset, suggestion] = [this.#dataset, this.#suggestion.value];
    if (!dataset || suggestion?.dataset !== dataset.id) return undefined;
    const draft = draftOf(this.query, dataset, suggestion);
    return {
      dataset,
      suggestion,
      draft,
      change: (changes) => this.setQuery({ ...outdatedBy(changes, draft), ...queryOf(changes), dataset: dataset.id }),
    };
  }

  render() {
    const form = this.#form;
    const upload = html`<a class="button primary" href="#/datasets/upload">Upload a file</a>`;
    return html`${pageHeader({
      title: 'Fit a model',
      crumbs: [['Models', '#/models']],
      subtitle: 'A model learns how the healthy structure behaves under each condition.',
    })}
    ${this.#datasets.render(() =>
      this.#dataset
        ? html`${this.#identity(this.#dataset, form)} ${form ? this.#fields(form) : this.#waiting()}`
        : html`<div class="card">
            ${emptyState('There are no data to fit yet', 'A dataset needs an output and a temperature.', upload)}
          </div>`,
    )}`;
  }

  #waiting() {
    const { error } = this.#suggestion;
    return error ? errorState(error, () => this.#suggestion.reload()) : loadingState();
  }

  /** @param {Form} form */
  #fields(form) {
    const { dataset, suggestion, draft } = form;
    const asked = this.query.get('dataset');
    const restore = () =>
      this.setQuery(Object.fromEntries([...CHOICES, 'ranking', 'tuning'].map((key) => [key, null])));
    const rank = (/** @type {Search} */ search) =>
      this.#start('rank-confounders', 'ranking', () => ({ data: draft.data, outputs: draft.outputs, ...search }));
    return html`${asked && asked !== dataset.id && !this.#datasets.loading ? callout('warn', 'That dataset is gone, or has too little to fit', 'Another is shown in its place.') : nothing}
      ${suggestionCard(form, CHOICES.some((key) => this.query.has(key)) ? restore : undefined)}
      <div class="columns">
        ${outputsCard(form, this.filter, (filter) => (this.filter = filter))}
        ${confoundersCard(form, html`<button class="small" ?disabled=${draft.outputs.length === 0} @click=${() => rank(suggestedSearch(suggestion, draft))}>Which confounder?</button>`)}
      </div>
      ${termsCard(form)}
      ${this.#panel('ranking', 'Which confounder?', () => [
        this.#ranking.render('Ranking the candidates', (ranking) =>
          rankingResult(ranking, dataset, (confounders) => form.change({ confounders })),
        ),
        searchButton(dataset, draft.outputs, this.#ranking.job?.request ?? {}, rank),
      ])}
      ${periodChart(form, this)} ${this.#method(form)}
      ${this.#panel('tuning', 'Tuning', () => this.#tuning.render('Tuning', (tuning) => this.#tuned(form, tuning)))}
      ${this.#actions(form)}`;
  }

  /** It stays in place, and keeps the focus, while another dataset's suggestion loads.
   * @param {Dataset} dataset @param {Form | undefined} form */
  #identity(dataset, form) {
    const name = form?.draft.name ?? this.query.get('name') ?? '';
    const previous = this.#namesakes.items?.find((model) => model.name === name);
    // The channels and the method carry over, so that a model can be refitted on newer data.
    const choose = (/** @type {string} */ id) => {
      const other = this.#usable.find((candidate) => candidate.id === id);
      const fits = form?.draft.outputs.every((output) => other?.channels.some(({ name }) => name === output));
      const stale = { period: null, from: null, to: null, fromRow: null, toRow: null, ranking: null, tuning: null };
      if (fits) this.setQuery({ ...stale, dataset: id });
      else navigate(href('/fit', { dataset: id }), { replace: true });
    };
    return html`<div class="card columns">
      ${datasetField('Dataset', this.#usable, dataset, choose)}
      ${field(
        'Name',
        textInput(name, (name) => this.setQuery({ name, dataset: dataset.id }), name),
        previous ? `This makes a new version. Version ${previous.version} stays as it is.` : 'A new model.',
      )}
    </div>`;
  }

  /** @param {Form} form */
  #method(form) {
    const preset = presetOf(form.draft);
    const choices = Object.fromEntries(Object.entries(PRESETS).map(([key, { label }]) => [key, label]));
    const open = this.query.has('options');
    const toggle = (/** @type {Event} */ event) => {
      event.preventDefault();
      // Folding would forget a field that is wrong, and with it what its user meant.
      if (open && !checkFields(/** @type {Element} */ (/** @type {Element} */ (event.currentTarget).parentElement)))
        return;
      this.setQuery({ options: !open || null });
    };
    return html`<div class="card stack">
      <div class="narrow">
        ${field(
          'Method',
          select(
            preset ? choices : { custom: 'Custom', ...choices },
            preset ?? 'custom',
            (key) => PRESETS[key] && form.change(PRESETS[key].settings),
          ),
          preset ? PRESETS[preset].hint : 'As set under All options.',
        )}
      </div>
      <details ?open=${open}>
        <summary @click=${toggle}>All options</summary>
        ${open ? optionFields(form) : nothing}
      </details>
    </div>`;
  }

  /** A card for a job that the URL names. @param {string} key @param {string} title @param {() => unknown} content */
  #panel(key, title, content) {
    const close = html`<button
      class="quiet small"
      aria-label="Close: ${title}"
      @click=${() => this.setQuery({ [key]: null })}
    >
      ${icon('close')}
    </button>`;
    return this.query.has(key) ? card(title, html`<div class="stack" id=${key}>${content()}</div>`, close) : nothing;
  }

  /** @param {Form} form @param {Tuning} tuning */
  #tuned({ dataset }, tuning) {
    const { mean, covariance, confounders, safeguards } = tuning;
    const unit = dataset.channels.find(({ name }) => name === confounders[0].channel)?.unit;
    const use = () => this.setQuery({ ...queryOf({ mean, covariance, confounders, safeguards }), options: true });
    return html`<div><button class="small" @click=${use}>Use these values</button></div>
      <iso-loss-curves .tuning=${tuning} .unit=${unit} .described=${dataset} .query=${this.query}></iso-loss-curves>`;
  }

  /** @param {Form} form */
  #actions({ dataset, draft }) {
    const fitting = this.query.get('fitting');
    const lacking =
      draft.outputs.length === 0 ? 'at least one output' : draft.confounders.length === 0 && 'a confounder';
    const idle = !lacking && (!fitting || fitting === this.#ended);
    const curl = () =>
      checkFields(this) &&
      ask({
        title: 'The same request with curl',
        content: html`${snippet(curlOf('/jobs/fit', pruned(draft)))}
          <p class="muted">TOKEN is an API token with the analyst role.</p>`,
        confirm: 'Close',
      });
    return html`<div class="card stack action-bar">
      ${this.#starting.renderError()}
      ${fitting ? html`<iso-job-progress .job=${fitting} label="Fitting" @job-end=${this.#fitted}></iso-job-progress>` : nothing}
      <div class="row spread">
        <span class="muted name">
          ${lacking ? `Choose ${lacking}.` : `${counted(draft.outputs.length, 'output')} against ${conditionsName(draft, dataset)}`}
        </span>
        <div class="row">
          <button class="quiet" @click=${curl}>${icon('code')} curl</button>
          <button ?disabled=${!idle} @click=${() => this.#start('tune', 'tuning', (form) => form.draft)}>
            Tune only
          </button>
          <button
            class="primary"
            ?disabled=${!idle}
            aria-busy=${this.#starting.busy}
            @click=${() => this.#start('fit', 'fitting', (form) => form.draft)}
          >
            Fit the model
          </button>
        </div>
      </div>
    </div>`;
  }

  /** @param {string} type @param {string} key under which the URL names the job @param {(form: Form) => object} request */
  #start(type, key, request) {
    this.#starting.run(async () => {
      // A period that was typed a moment ago may still change what is suggested.
      if (this.#suggestion.loading) await this.#suggestion.reload();
      const form = this.#form;
      if (!form) return;
      const job = await post(`/jobs/${type}`, pruned(request(form)));
      this.setQuery({ [key]: job.id, dataset: form.dataset.id });
      await this.updateComplete;
      this.querySelector(`#${key}`)?.scrollIntoView({ block: 'center' });
    }, this);
  }

  /** @param {CustomEvent<Job>} event */
  #fitted({ detail: job }) {
    this.#ended = job.id;
    this.requestUpdate();
    if (job.state !== 'succeeded' || !this.isConnected) return;
    // The Back button then returns to the form, and stays there.
    this.setQuery({ fitting: null });
    navigate(path`#/models/${job.result.model}`);
  }
}

export default define('iso-fit', FitView);
