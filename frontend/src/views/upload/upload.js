import { html, nothing } from 'lit';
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

/** @param {File} file */
const nameOf = ({ name }) => name.replace(/(\.[a-z]\w{1,3}){1,2}$/i, '') || name;

class Upload extends View {
  /** @type {import('./file-intake.js').Destination} */
  #destination = {
    fields: (files, apart) =>
      html`${apart ? nothing : html`<label class="inline"> Name <input name="name" required size="30" .value=${nameOf(files[0])} /> </label>`}
      ${structureField(this.query.get('structure'), { inline: true })}`,
    create: (form, file) =>
      withQuery('/datasets', { name: textOf(form, 'name') ?? nameOf(file), structure: textOf(form, 'structure') }),
    done: ({ created }) => {
      if (!created) return;
      notify(`“${created.name}” is stored, with ${counted(created.rows, 'row')}.`);
      if (this.isConnected) navigate(path`#/datasets/${created.id}`);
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
