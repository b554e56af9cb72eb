/** The dialogs that change a model's labels, or delete it. Each resolves to whether it was done. */
import { html } from 'lit';
import { patch, path, put, remove } from '../../client/http.js';
import { refOf } from '../../client/models.js';
import { ask, confirmDelete } from '../../ui/dialog.js';
import { field, textOf } from '../../ui/fields.js';
import { tagsOf } from '../fit/options.js';

/** @import { ModelHead } from '../../client/models.js' */

/** @param {ModelHead} model */
export const describe = (model) =>
  ask({
    title: `Describe ${refOf(model)}`,
    content: html`${field('Description', html`<textarea name="description" rows="3" .defaultValue=${model.description}></textarea>`)}
    ${field('Tags', html`<input name="tags" value=${model.tags.join(', ')} />`, 'Separated by commas.')}`,
    confirm: 'Save',
    action: (form) =>
      patch(path`/models/${model.id}`, {
        description: textOf(form, 'description') ?? '',
        tags: tagsOf(textOf(form, 'tags') ?? ''),
      }),
  });

/** @param {ModelHead} model */
export const addAlias = (model) =>
  ask({
    title: `Point an alias at ${refOf(model)}`,
    content: field(
      'Alias',
      html`<input name="alias" required placeholder="production" />`,
      'An alias that another version has is moved here. Monitors that follow it use this version from their next row on.',
    ),
    confirm: 'Set the alias',
    action: (form) =>
      put(path`/models/${model.name}/aliases/${textOf(form, 'alias') ?? ''}`, { version: model.version }),
  });

/** @param {ModelHead} model @param {string} alias */
export const removeAlias = ({ name }, alias) =>
  confirmDelete(`the alias “${alias}”`, `Scripts that ask for ${name}@${alias} will fail.`, () =>
    remove(path`/models/${name}/aliases/${alias}`),
  );

/** @param {ModelHead} model */
export const deleteModel = (model) =>
  confirmDelete(`the model “${refOf(model)}”`, 'Its runs and its other versions stay.', () =>
    remove(path`/models/${model.id}`),
  );
