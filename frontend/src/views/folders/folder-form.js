import { html, nothing } from 'lit';
import { navigate } from '../../app/router.js';
import { session } from '../../app/session.js';
import { editor } from '../../client/edits.js';
import { path, post, withQuery } from '../../client/http.js';
import { Action } from '../../ui/action.js';
import { define } from '../../ui/component.js';
import { inPageWords } from '../../ui/error-words.js';
import { field, formSelect, textOf, valueOf } from '../../ui/fields.js';
import { counted, formatBytes, formatTime } from '../../ui/format.js';
import { callout, card, linkButton, pageHeader } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { nameCell, nowrap, table } from '../../ui/table.js';
import { View } from '../../ui/view.js';
import { quiet } from '../structures/alarm-card.js';
import { structureCrumb } from '../structures/structure-names.js';
import { optionFieldsWithoutFile } from '../upload/read-options.js';
import { CONFLICTS } from './folder-words.js';

/** @import { Folder, FolderPreview } from '../../client/folders.js' */

/** Ties a folder to a `dataset`, or changes the `folder` that is tied. */
class FolderForm extends View {
  /** @type {Resource<Folder>} */
  #folder = new Resource(this, () => this.params.folder && path`/folders/${this.params.folder}`);
  /** @type {Resource<import('../../client/datasets.js').Dataset>} */
  #dataset = new Resource(this, () => this.#datasetRoute);
  /** @type {Resource<FolderPreview>} */
  #choices = new Resource(this, () => this.#dataset.value && `${this.#datasetRoute}/folder-preview`);
  /** @type {Resource<FolderPreview>} */
  #matches = new Resource(this, () => {
    const { path, pattern } = this.#values;
    return path && this.#datasetRoute && withQuery(`${this.#datasetRoute}/folder-preview`, { path, pattern });
  });
  #saving = new Action(this);
  /** @type {Partial<Folder>} */
  #edits = {};
  /** @type {Partial<Folder>} */
  #waiting = {};
  #pause = 0;
  /** @type {ReturnType<typeof editor<Folder>> | undefined} */
  #editor;

  get #datasetRoute() {
    const id = this.params.dataset ?? this.#folder.value?.dataset;
    return id && path`/datasets/${id}`;
  }

  get #values() {
    return { path: '', pattern: '*', options: {}, ...this.#folder.value, ...this.#edits };
  }

  /** @param {Partial<Folder>} changes */
  #edit(changes) {
    Object.assign(this.#edits, changes);
    this.requestUpdate();
  }

  #save = this.#saving.onSubmit(async (form) => {
    const { folder, dataset } = this.params;
    const request = {
      pattern: textOf(form, 'pattern'),
      options: this.#edits.options,
      conflict: textOf(form, 'conflict'),
    };
    const saved = await (folder
      ? (this.#editor ??= editor(path`/folders/${folder}`, /** @type {Folder} */ (this.#folder.value)))({
          ...request,
          options: this.#values.options,
        })
      : post('/folders', { ...request, dataset, path: textOf(form, 'path') }));
    navigate(path`#/folders/${saved.id}`);
  });

  render() {
    const page = () =>
      this.#dataset.render(
        (dataset) =>
          html`${pageHeader({
            title: this.params.folder ? 'Settings of the watched folder' : 'Watch a folder',
            crumbs: [...structureCrumb(dataset), [dataset.name, `#${this.#datasetRoute}`]],
            subtitle:
              'Files that arrive or grow there are appended, and a monitor scores them. They are never changed.',
          })}
          ${this.#choices.render(({ advice, subfolders }) =>
            advice ? callout('info', 'Watched folders are off', advice) : this.#form(subfolders),
          )}`,
      );
    return this.params.folder ? this.#folder.render(page) : page();
  }

  /** @param {string[]} subfolders */
  #form(subfolders) {
    const { folder } = this.params;
    const { options } = this.#values;
    /** @param {string} name @param {string} value */
    const setOption = (name, value) =>
      this.#edit({
        options: Object.fromEntries(Object.entries({ ...options, [name]: value }).filter(([, set]) => set)),
      });
    return html`<form class="stack" @submit=${this.#save}>
      ${card('Files', html`<div class="stack">${this.#place(subfolders)} ${this.#matching()}</div>`)}
      ${card(
        'Reading',
        html`<div class="stack">
          <div class="fields">
            ${field('If values conflict', formSelect('conflict', CONFLICTS, this.#values.conflict))}
          </div>
          ${optionFieldsWithoutFile(options, setOption)}
        </div>`,
      )}
      ${this.#saving.renderError()}
      <div class="row end">
        ${linkButton('Cancel', folder ? path`#/folders/${folder}` : `#${this.#datasetRoute}`)}
        <button class="primary" aria-busy=${this.#saving.busy}>${folder ? 'Save' : 'Start watching'}</button>
      </div>
    </form>`;
  }

  /** @param {string[]} subfolders */
  #place(subfolders) {
    /** @param {'path' | 'pattern'} name */
    const input = (name) =>
      html`<input
        name=${name}
        required
        autocomplete="off"
        list=${name === 'path' ? 'subfolders' : nothing}
        ?readonly=${name === 'path' && !!this.params.folder}
        .value=${this.#folder.value?.[name] ?? (name === 'path' ? '' : '*')}
        @input=${(/** @type {Event} */ event) => this.#typed(name, valueOf(event).trim())}
      />`;
    const reach = session.user?.limited
      ? `One of this structure’s, or below it: ${subfolders.join(', ')}.`
      : 'Below the server’s root. The structure’s analysts can then read all files in it.';
    return html`<div class="fields">
        ${field('Subfolder', input('path'), reach)}
        ${field('Name pattern', input('pattern'), 'Such as *.dat, or */*.csv for files one level down.')}
      </div>
      <datalist id="subfolders">${subfolders.map((name) => html`<option value=${name}></option>`)}</datalist>`;
  }

  /** Waits for a pause in the typing, since each look lists a folder. @param {string} name @param {string} text */
  #typed(name, text) {
    this.#waiting = { ...this.#waiting, [name]: text };
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => this.#edit(this.#waiting), 300);
  }

  #matching() {
    const { error, value } = this.#matches;
    if (error instanceof Error) return quiet(inPageWords(error.message, (name) => LABELS.get(name)));
    if (!value) return quiet('Choose a subfolder to see which files match.');
    const { matching, others, files } = value;
    const rest = others > 0 ? `, and leaves out ${counted(others, 'other')}` : '';
    const order = matching > files.length ? ` These ${files.length} are read first.` : '';
    return html`<p role="status">The pattern takes ${counted(matching, 'file')}${rest}.${order}</p>
      ${table(
        'Matching files',
        files,
        [
          { label: 'File', cell: ({ name }) => nameCell(name) },
          { label: 'Size', numeric: true, cell: ({ size }) => nowrap(formatBytes(size)) },
          { label: 'Changed', cell: ({ modifiedAt }) => nowrap(formatTime(modifiedAt)) },
        ],
        { empty: nothing, tall: true },
      )}`;
  }
}

const LABELS = new Map([
  ['path', 'Subfolder'],
  ['pattern', 'Name pattern'],
]);

export default define('iso-folder-form', FolderForm);
