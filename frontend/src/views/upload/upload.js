import { html } from 'lit';
import { navigate } from '../../app/router.js';
import { path, withQuery } from '../../client/http.js';
import { define } from '../../ui/component.js';
import { notify } from '../../ui/dialog.js';
import { textOf } from '../../ui/fields.js';
import { counted } from '../../ui/format.js';
import { pageHeader } from '../../ui/parts.js';
import { View } from '../../ui/view.js';
import { structureField } from '../structures/structure-fields.js';
import './file-intake.js';

class Upload extends View {
  /** @type {import('./file-intake.js').Destination} */
  #destination = {
    verb: 'Store dataset',
    fields: (file) =>
      html`<label class="inline">
          Name <input name="name" required size="30" .value=${file.name.replace(/(\.[a-z]\w{1,3}){1,2}$/i, '')} />
        </label>
        ${structureField(this.query.get('structure'), { inline: true })}`,
    route: (form) => withQuery('/datasets', { name: textOf(form, 'name'), structure: textOf(form, 'structure') }),
    done: ({ id, name, rows }) => {
      notify(`“${name}” is stored, with ${counted(rows, 'row')}.`);
      if (this.isConnected) navigate(path`#/datasets/${id}`);
    },
  };

  render() {
    return html`${pageHeader({
        title: 'Upload a file',
        crumbs: [['Datasets', '#/datasets']],
        subtitle: 'As it came from the logger. You see how it is read before anything is stored.',
      })} <iso-file-intake .destination=${this.#destination}></iso-file-intake>`;
  }
}

export default define('iso-upload', Upload);
