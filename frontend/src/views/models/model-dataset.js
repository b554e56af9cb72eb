/** The dataset on this server that holds a model's reference rows. */
import { html } from 'lit';
import { get, getPages, patch, path, withQuery } from '../../client/http.js';
import { refOf } from '../../client/models.js';
import { placeOf } from '../../client/structures.js';
import { ask } from '../../ui/dialog.js';
import { field, formSelect, textOf } from '../../ui/fields.js';
import { counted } from '../../ui/format.js';

/** @import { Dataset } from '../../client/datasets.js' */
/** @import { Model } from '../../client/models.js' */

/** A model with the channels of its dataset, which knows their labels. @param {string} ref @param {AbortSignal} signal */
export async function getModel(ref, signal) {
  /** @type {Model} */
  const model = await get(path`/models/${ref}`, signal);
  /** @type {Dataset | undefined} */
  const dataset = model.referenceDataset ? await get(path`/datasets/${model.referenceDataset}`, signal) : undefined;
  return { model: { ...model, channels: dataset?.channels }, dataset };
}

/** Tells whether one was chosen. @param {Model} model */
export async function chooseDataset(model) {
  /** @type {{ items: Dataset[] }} */
  const { items } = await getPages(withQuery('/datasets', { structure: placeOf(model) }));
  /** @type {[string, string][]} */
  const choices = items
    .filter(({ channels }) => model.outputs.every((output) => channels.some(({ name }) => name === output)))
    .map(({ id, name, rows }) => [id, `${name} (${counted(rows, 'row')})`]);
  const save = (/** @type {FormData} */ form) =>
    patch(path`/models/${model.id}`, { referenceDataset: textOf(form, 'dataset') });
  return ask({
    title: `The dataset of ${refOf(model)}`,
    content: html`<p>
        It was fitted on “${model.provenance?.dataset.name}”. Analyses and refits need those rows, in a dataset that
        begins with them. Their times are checked, but not their values.
      </p>
      ${choices.length > 0 ? field('Dataset', formSelect('dataset', choices, model.referenceDataset)) : html`<p>No dataset has its outputs. Upload the file first.</p>`}`,
    confirm: choices.length > 0 ? 'Choose' : 'Close',
    action: choices.length > 0 ? save : undefined,
  });
}
