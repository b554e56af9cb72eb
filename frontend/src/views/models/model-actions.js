/** The dialogs that change a model's labels, or delete it. Each resolves to whether it was done. */
import { html } from 'lit';
import { editor } from '../../client/edits.js';
import { getPages, path, put, remove, withQuery } from '../../client/http.js';
import { refOf } from '../../client/models.js';
import { placeOf } from '../../client/structures.js';
import { ask, confirmDelete } from '../../ui/dialog.js';
import { field, textOf } from '../../ui/fields.js';
import { tagsOf } from '../fit/options.js';

/** @import { ModelHead } from '../../client/models.js' */

/** @param {ModelHead} model */
export function describe(model) {
  const save = editor(path`/models/${model.id}`, model, ({ description, tags }) =>
    labelsOf(description, tags.join(', ')),
  );
  return ask({
    title: `Describe ${refOf(model)}`,
    content: html`${field('Description', html`<textarea name="description" rows="3" .defaultValue=${model.description}></textarea>`)}
    ${field('Tags', html`<input name="tags" value=${model.tags.join(', ')} />`, 'Separated by commas.')}`,
    confirm: 'Save',
    action: (form) => save(labelsOf(textOf(form, 'description'), textOf(form, 'tags'))),
  });
}

const labelsOf = (description = '', tags = '') => ({
  description: description.replaceAll('\r\n', '\n').trim(),
  tags: tagsOf(tags),
});

/** The version that an alias stands for at this moment. @param {ModelHead} model @param {string} alias
 * @returns {Promise<ModelHead | undefined>} */
const holderOf = async (model, alias) =>
  (await getPages(withQuery('/models', { name: model.name, structure: placeOf(model) }))).items.find(({ aliases }) =>
    aliases.includes(alias),
  );

/** @param {ModelHead} model @param {string} alias */
const aliasRoute = (model, alias) =>
  withQuery(path`/models/${model.name}/aliases/${alias}`, { structure: placeOf(model) });

/** Taking an alias from another version needs a second press, since the page may not show who has it now.
 * @param {ModelHead} model */
export function addAlias(model) {
  let told = '';
  return ask({
    title: `Point an alias at ${refOf(model)}`,
    content: field(
      'Alias',
      html`<input name="alias" required placeholder="production" />`,
      'Monitors that follow it use this version from their next row on.',
    ),
    confirm: 'Set the alias',
    action: async (form) => {
      const alias = textOf(form, 'alias') ?? '';
      const holder = await holderOf(model, alias);
      const state = holder && holder.id !== model.id ? `“${alias}” now stands for ${refOf(holder)}.` : told;
      if (state !== told) {
        told = state;
        throw new Error(`${state} Set it again to move it here.`);
      }
      await put(aliasRoute(model, alias), { version: model.version });
    },
  });
}

/** @param {ModelHead} model @param {string} alias */
export const removeAlias = (model, alias) =>
  confirmDelete(`the alias “${alias}”`, `Scripts that ask for ${model.name}@${alias} will fail.`, async () => {
    const holder = await holderOf(model, alias);
    if (holder && holder.id !== model.id)
      throw new Error(`Someone else has moved it to ${refOf(holder)} meanwhile, so it stays.`);
    await remove(aliasRoute(model, alias));
  });

/** @param {ModelHead} model */
export const deleteModel = (model) =>
  confirmDelete(`the model “${refOf(model)}”`, 'Its runs and its other versions stay.', () =>
    remove(path`/models/${model.id}`),
  );
