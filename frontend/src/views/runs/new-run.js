import { html, nothing } from 'lit';
import { preferences } from '../../app/preferences.js';
import { href, navigate } from '../../app/router.js';
import { get, path, post, withQuery } from '../../client/http.js';
import { refOf } from '../../client/models.js';
import { Action } from '../../ui/action.js';
import { define } from '../../ui/component.js';
import { field, formCheckbox, numberOf, select, textOf } from '../../ui/fields.js';
import { fromLocalInput } from '../../ui/format.js';
import { Listing } from '../../ui/listing.js';
import { callout, pageHeader } from '../../ui/parts.js';
import { loadingState } from '../../ui/states.js';
import { View } from '../../ui/view.js';
import { ruleFields, ruleOf } from '../control-chart/rule-fields.js';
import { datasetField } from '../datasets/dataset-field.js';
import { noModels } from './no-models.js';

/** @import { Dataset } from '../../client/datasets.js' */
/** @import { ListedModel } from '../../client/models.js' */

/** The form for a score job. With `start` in the query it skips the form, and shows the model's own dataset. */
class NewRun extends View {
  /** @type {Listing<ListedModel>} */
  #models = new Listing(this, () => '/models', { whole: true });
  /** @type {Listing<Dataset>} */
  #datasets = new Listing(this, () => '/datasets', { whole: true });
  #submitting = new Action(this);

  firstUpdated() {
    if (this.query.has('start')) this.#submitting.run(() => this.#start()).then(() => this.setQuery({ start: null }));
  }

  async #start() {
    const model = await get(path`/models/${this.query.get('model') ?? ''}`);
    const id = this.query.get('dataset') ?? model.provenance?.dataset.id;
    if (!id) return;
    const [dataset, runs] = await Promise.all([
      get(path`/datasets/${id}`),
      get(withQuery('/runs', { model: model.id, dataset: id })),
    ]);
    const done = runs.items.find(
      (/** @type {import('../../client/scores.js').Run} */ run) => run.rows === dataset.rows && !run.leaveOneOut,
    );
    const link = done ? path`#/runs/${done.id}` : await submit({ model: model.id, data: { dataset: id } });
    if (this.isConnected) navigate(link, { replace: true });
  }

  render() {
    if (this.query.has('start')) return loadingState();
    return html`${pageHeader({
      title: 'Score a dataset',
      crumbs: [['Runs', '#/runs']],
      subtitle: 'Each row is compared with what the model expects at its temperature. The result is a control chart.',
    })}
    ${this.#models.render((models) => (models.length === 0 ? noModels() : this.#datasets.render((datasets) => this.#form(models, datasets))))}`;
  }

  /** @param {ListedModel[]} models @param {Dataset[]} datasets */
  #form(models, datasets) {
    const asked = datasets.find(({ id }) => id === this.query.get('dataset'));
    const model =
      models.find((one) => [one.id, refOf(one)].includes(this.query.get('model') ?? '')) ??
      models.find((one) => asked && lacking(one, asked).length === 0) ??
      models[0];
    /** @type {Dataset | undefined} */
    const dataset = asked ?? datasets.find((one) => one.rows > 0 && lacking(model, one).length === 0) ?? datasets[0];
    const missing = dataset ? lacking(model, dataset) : [];
    const onSubmit = this.#submitting.onSubmit(async (form) => {
      const [from, to] = ['from', 'to'].map((name) => fromLocalInput(textOf(form, name)));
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
          rule: ruleOf(form),
        }),
      );
    });
    return html`<form class="card stack narrow" @submit=${onSubmit}>
      ${field(
        'Model',
        select(
          models.map((one) => [one.id, refOf(one)]),
          model.id,
          (model) => this.setQuery({ model }),
        ),
      )}
      ${datasetField('Dataset', datasets, dataset, (dataset) => this.setQuery({ dataset }))}
      ${missing.length > 0 ? callout('warn', 'This dataset lacks channels of the model', missing.join(', ')) : nothing}
      <details>
        <summary>More settings</summary>
        ${moreSettings(dataset?.timed ?? true)}
      </details>
      ${this.#submitting.renderError()}
      <div class="row end">
        <button class="primary" ?disabled=${!dataset} aria-busy=${this.#submitting.busy}>Score</button>
      </div>
    </form>`;
  }
}

/** @param {boolean} timed */
const moreSettings = (timed) =>
  html`<div class="stack">
    <div class="fields">
      ${['From', 'To'].map((end) =>
        timed
          ? field(`${end} (${preferences.zone})`, html`<input name=${end.toLowerCase()} type="datetime-local" />`)
          : field(`${end} row`, html`<input name="${end.toLowerCase()}Row" type="number" min="0" />`),
      )}
    </div>
    ${ruleFields()}
    ${formCheckbox('Leave one out: score each reference row as if the model had not seen it', 'leaveOneOut')}
    ${formCheckbox('Keep each output’s contribution (takes more space)', 'explain', { checked: true })}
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
