/** The dialogs that add, edit and delete a structure. Each resolves to whether it was done. */
import { html } from 'lit';
import { navigate } from '../../app/router.js';
import { editor } from '../../client/edits.js';
import { path, post, remove } from '../../client/http.js';
import { ask, confirmDelete } from '../../ui/dialog.js';
import { field, formSelect, textOf } from '../../ui/fields.js';
import { forgetStructures } from './structure-names.js';

/** @import { Structure } from '../../client/structures.js' */

/** @param {Omit<Structure, 'id'>} structure */
function fields({ name, owner, description, timeZone }) {
  const zones = [...new Set([timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone')])];
  return html`${field('Name', html`<input name="name" required maxlength="200" value=${name} />`)}
  ${field('Owner', html`<input name="owner" maxlength="200" value=${owner} />`, 'Optional. It gives nobody access.')}
  ${field('Time zone', formSelect('timeZone', zones, timeZone), 'Where it stands.')}
  ${field('Description', html`<textarea name="description" rows="3" .defaultValue=${description}></textarea>`)}`;
}

/** @param {FormData} form */
const valuesOf = (form) => ({
  name: textOf(form, 'name'),
  owner: textOf(form, 'owner') ?? '',
  timeZone: textOf(form, 'timeZone'),
  description: (textOf(form, 'description') ?? '').replaceAll('\r\n', '\n'),
});

export const addStructure = () =>
  ask({
    title: 'New structure',
    content: fields({
      name: '',
      owner: '',
      description: '',
      timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    }),
    confirm: 'Create structure',
    action: async (form) => navigate(path`#/structures/${(await post('/structures', valuesOf(form))).id}`),
  });

/** @param {Structure} structure */
export function editStructure(structure) {
  const save = editor(path`/structures/${structure.id}`, structure);
  return ask({
    title: 'Edit the structure',
    content: fields(structure),
    confirm: 'Save',
    action: (form) => save(valuesOf(form)).then(forgetStructures),
  });
}

/** @param {Structure} structure */
export const deleteStructure = ({ id, name }) =>
  confirmDelete(
    `the structure “${name}”`,
    'It must hold no datasets, models, runs, monitors or reports. Its recipients go with it.',
    async () => {
      await remove(path`/structures/${id}`);
      navigate('#/', { replace: true });
    },
  );
