import { html, nothing } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { href, navigate } from '../../app/router.js';
import { path, post } from '../../client/http.js';
import { Action } from '../../ui/action.js';
import { breakable } from '../../ui/breakable.js';
import { define } from '../../ui/component.js';
import { durationField, durationOf } from '../../ui/duration-field.js';
import { FieldError } from '../../ui/field-errors.js';
import { field, formCheckbox, formSelect, textOf } from '../../ui/fields.js';
import { icon } from '../../ui/icons.js';
import { Listing } from '../../ui/listing.js';
import { card, pageHeader } from '../../ui/parts.js';
import { emptyState } from '../../ui/states.js';
import { View } from '../../ui/view.js';
import { datasetField } from './dataset-field.js';
import { statisticsOf, statisticsTable } from './step-statistics.js';

/** @import { Dataset } from '../../client/datasets.js' */

const METHODS = { '': 'Automatic', interpolate: 'Interpolate', average: 'Average over a step' };

/** The form for a job that joins datasets in time, averages them to a coarser step, or both.
 * The query's `dataset`s are the base and then the others. */
class Join extends View {
  /** @type {Listing<Dataset>} */
  #datasets = new Listing(this, () => '/datasets', { whole: true });
  #submitting = new Action(this);

  render() {
    return html`${pageHeader({
      title: 'Join or resample',
      crumbs: [['Datasets', '#/datasets']],
      subtitle:
        'Bring in the temperature from another logger, or turn a fast signal into features over each step. This makes a new dataset.',
    })}
    ${this.#datasets.render((all) => this.#form(all.filter(({ timed, rows }) => timed && rows > 0)))}`;
  }

  /** @param {Dataset[]} datasets */
  #form(datasets) {
    if (datasets.length === 0)
      return html`<div class="card">${emptyState('No dataset has times', 'Upload one first.')}</div>`;
    const named = this.query.getAll('dataset').flatMap((id) => datasets.filter((dataset) => dataset.id === id));
    const first = named[0] ?? datasets[0];
    // The server joins within one structure only.
    const beside = datasets.filter(({ structure }) => structure === first.structure);
    const parts = [first, ...named.slice(1).filter((dataset) => beside.includes(dataset))];
    const choose = (/** @type {Dataset[]} */ chosen) => this.setQuery({ dataset: chosen.map(({ id }) => id) });
    const add = () => choose([...parts, beside.find((dataset) => !parts.includes(dataset)) ?? first]);
    const submit = this.#submitting.onSubmit(async (form) => {
      const [base, ...others] = parts.map((dataset, index) => partOf(form, dataset, index));
      const job = await post('/jobs/join', {
        name: textOf(form, 'name'),
        base,
        others,
        step: durationOf(form, 'step'),
      });
      navigate(href(path`/jobs/${job.id}`, { open: true }));
    });
    return html`<form class="stack" @submit=${submit}>
      ${repeat(
        parts,
        (dataset, index) => `${index} ${dataset.id}`,
        (_, index) => partCard(parts, index, index === 0 ? datasets : beside, choose),
      )}
      <div><button type="button" @click=${add}>${icon('plus')} Join another dataset</button></div>
      ${card(
        'New dataset',
        html`<div class="fields">
          ${field('Name', html`<input name="name" required value="${parts[0].name} (${parts.length > 1 ? 'joined' : 'resampled'})" />`)}
          ${durationField('Step', 'step', { hint: 'Each step gives one row. Leave it blank to keep the times of the first dataset.' })}
        </div>`,
      )}
      ${this.#submitting.renderError()}
      <div class="row end"><button class="primary" aria-busy=${this.#submitting.busy}>Make the dataset</button></div>
    </form>`;
  }
}

/** @param {Dataset[]} parts @param {number} index @param {Dataset[]} datasets @param {(parts: Dataset[]) => void} choose */
function partCard(parts, index, datasets, choose) {
  const replace = (/** @type {string} */ id) =>
    choose(parts.toSpliced(index, 1, ...datasets.filter((dataset) => dataset.id === id)));
  const joined = html`${field('Method', formSelect(`method${index}`, METHODS), 'Automatic averages what has several readings to a step.')}
  ${durationField('Largest gap to bridge', `maxGap${index}`, { placeholder: 'automatic', hint: 'Across a longer one, values stay missing.' })}`;
  return card(
    index === 0 ? 'The dataset that gives the times' : 'Joined to it',
    html`<div class="stack">
      <div class="fields">
        ${datasetField(index === 0 ? 'Dataset' : 'Other dataset', datasets, parts[index], replace)}
        ${index > 0 ? joined : nothing}
        ${durationField('Clock offset', `offset${index}`, { signed: true, placeholder: '0', hint: 'Added to its times.' })}
        ${field('Prefix', html`<input name="prefix${index}" />`, 'Put before its channels’ names.')}
      </div>
      <details>
        <summary>Channels to take</summary>
        <div class="choices">
          ${parts[index].channels.map(({ name }) => formCheckbox(breakable(name), `channels${index}`, { value: name, checked: true }))}
        </div>
      </details>
      ${statisticsTable(parts[index], `statistics${index}`)}
    </div>`,
    index > 0 &&
      html`<button type="button" class="quiet small" @click=${() => choose(parts.toSpliced(index, 1))}>Remove</button>`,
  );
}

/** @param {FormData} form @param {Dataset} dataset @param {number} index */
function partOf(form, { id, name }, index) {
  if (!form.has(`channels${index}`))
    throw new FieldError(`channels${index}`, `Choose at least one channel of “${name}”.`);
  const channels = form.getAll(`channels${index}`).map(String);
  return {
    dataset: id,
    channels,
    statistics: statisticsOf(form, `statistics${index}`, channels),
    offset: durationOf(form, `offset${index}`),
    prefix: String(form.get(`prefix${index}`)).trimStart(),
    method: textOf(form, `method${index}`),
    maxGap: durationOf(form, `maxGap${index}`),
  };
}

export default define('iso-join', Join);
