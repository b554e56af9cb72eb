import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { href, navigate } from '../../app/router.js';
import { get, path, post, withQuery } from '../../client/http.js';
import { refOf } from '../../client/models.js';
import { placeOf } from '../../client/structures.js';
import { Action } from '../../ui/action.js';
import { define } from '../../ui/component.js';
import { field, formCheckbox, numberOf, select, textOf } from '../../ui/fields.js';
import { Listing } from '../../ui/listing.js';
import { callout, pageHeader } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { loadingState } from '../../ui/states.js';
import { periodFields } from '../../ui/time-field.js';
import { View } from '../../ui/view.js';
import { alarmSettingsOf, recommended } from '../control-chart/alarm-settings.js';
import { datasetField } from '../datasets/dataset-field.js';
import { placeField } from '../structures/structure-fields.js';
import { noModels } from './no-models.js';

/** @import { Dataset } from '../../client/datasets.js' */
/** @import { ListedModel, Model } from '../../client/models.js' */

/** The form for a score job. With `start` in the query it skips the form, and shows the model's own dataset. */
class NewRun extends View {
  /** @type {Listing<ListedModel>} */
  #models = new Listing(this, () => '/models', { whole: true });
  /** @type {Listing<Dataset>} */
  #datasets = new Listing(this, () => '/datasets', { whole: true });
  /** @type {Resource<Model>} */
  #model = new Resource(this, () => this.#chosen && path`/models/${this.#chosen.id}`);
  #submitting = new Action(this);

  get #askedDataset() {
    return this.#datasets.items?.find(({ id }) => id === this.query.get('dataset'));
  }

  /** The model that was asked for, or else one that suits the dataset. */
  get #chosen() {
    const [models, dataset] = [this.#models.items, this.#askedDataset];
    return (
      models?.find((one) => [one.id, refOf(one)].includes(this.query.get('model') ?? '')) ??
      models?.find((one) => one.structure === dataset?.structure && lacking(one, dataset).length === 0) ??
      models?.find(({ structure }) => structure === dataset?.structure) ??
      models?.[0]
    );
  }

  firstUpdated() {
    if (this.query.has('start')) this.#submitting.run(() => this.#start()).then(() => this.setQuery({ start: null }));
  }

  async #start() {
    const model = await get(path`/models/${this.query.get('model') ?? ''}`);
    const id = this.query.get('dataset') ?? model.referenceDataset;
    if (!id) return;
    const [dataset, runs] = await Promise.all([
      get(path`/datasets/${id}`),
      get(withQuery('/runs', { model: model.id, dataset: id })),
    ]);
    const { chart, rule } = recommended(model.verdict, dataset.timed);
    const done = runs.items.find(
      (/** @type {import('../../client/scores.js').Run} */ run) =>
        run.rows === dataset.rows &&
        !(Date.parse(dataset.correctedAt) > Date.parse(run.createdAt)) &&
        !run.leaveOneOut &&
        run.banded &&
        run.chart.type === chart.type,
    );
    const link = done ? path`#/runs/${done.id}` : await submit({ model: model.id, data: { dataset: id }, chart, rule });
    if (this.isConnected) navigate(link, { replace: true });
  }

  render() {
    if (this.query.has('start')) return loadingState();
    return html`${pageHeader({
      title: 'Score a dataset',
      crumbs: [['Runs', '#/runs']],
      subtitle: 'Each row is compared with what the model expects under its conditions. The result is a control chart.',
    })}
    ${this.#models.render((models) => (models.length === 0 ? noModels() : this.#datasets.render((datasets) => this.#form(models, datasets))))}`;
  }

  /** @param {ListedModel[]} models @param {Dataset[]} all */
  #form(models, all) {
    const model = this.#chosen ?? models[0];
    const datasets = all.filter(({ structure }) => structure === model.structure);
    /** @type {Dataset | undefined} */
    const dataset =
      datasets.find((one) => one === this.#askedDataset) ??
      datasets.find((one) => one.rows > 0 && lacking(model, one).length === 0) ??
      datasets[0];
    const missing = dataset ? lacking(model, dataset) : [];
    const onSubmit = this.#submitting.onSubmit(async (form) => {
      const [from, to] = ['from', 'to'].map((name) => textOf(form, name));
      const data = {
        dataset: dataset?.id,
        from,
        to,
        fromRow: numberOf(form, 'fromRow'),
        toRow: numberOf(form, 'toRow'),
      };
      navigate(
        await submit({
          model: model.id,
          data,
          leaveOneOut: form.has('leaveOneOut'),
          explain: form.has('explain'),
          ...alarmSettingsOf(form),
        }),
      );
    });
    return html`<form class="card stack narrow" @submit=${onSubmit}>
      ${placeField(models, placeOf(model), (place) => this.setQuery({ model: models.find((one) => placeOf(one) === place)?.id, dataset: null }))}
      ${field(
        'Model',
        select(
          models.filter(({ structure }) => structure === model.structure).map((one) => [one.id, refOf(one)]),
          model.id,
          (model) => this.setQuery({ model }),
        ),
      )}
      ${datasetField('Dataset', datasets, dataset, (dataset) => this.setQuery({ dataset }))}
      ${missing.length > 0 ? callout('warn', 'This dataset lacks channels of the model', missing.join(', ')) : nothing}
      <details>
        <summary>More settings</summary>
        ${this.#model.render((full) => moreSettings(full, dataset?.timed ?? true))}
      </details>
      ${this.#submitting.renderError()}
      <div class="row end">
        <button
          class="primary"
          ?disabled=${!dataset || this.#model.loading || !this.#model.value}
          aria-busy=${this.#submitting.busy}
        >
          Score
        </button>
      </div>
    </form>`;
  }
}

/** @param {Model} model @param {boolean} timed */
const moreSettings = (model, timed) =>
  html`<div class="stack">
    <div class="fields">
      ${
        timed
          ? periodFields(['From', 'To'], {})
          : ['From', 'To'].map((end) =>
              field(`${end} row`, html`<input name="${end.toLowerCase()}Row" type="number" min="0" />`),
            )
      }
    </div>
    ${keyed(`${model.id} ${timed}`, html`<iso-alarm-settings .verdict=${model.verdict} .timed=${timed}></iso-alarm-settings>`)}
    ${formCheckbox('Leave one out: score each reference row as if the model had not seen it', 'leaveOneOut')}
    ${formCheckbox('Keep each output’s expected value and contribution (takes more space)', 'explain', { checked: true })}
  </div>`;

/** The model's channels that a dataset does not have. @param {ListedModel} model @param {Dataset} dataset */
const lacking = ({ outputs, confounders }, { channels }) =>
  [...confounders.map(({ channel }) => channel), ...outputs].filter(
    (name) => !channels.some((channel) => channel.name === name),
  );

/** Queues the job, and returns the link that follows it to its run. @param {object} request */
async function submit(request) {
  const job = await post('/jobs/score', request);
  return href(path`/jobs/${job.id}`, { open: true });
}

export default define('iso-new-run', NewRun);
