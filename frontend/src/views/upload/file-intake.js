import { html, nothing } from 'lit';
import { previewFile } from '../../client/files.js';
import { path } from '../../client/http.js';
import { Action } from '../../ui/action.js';
import { Component, define } from '../../ui/component.js';
import { dropZone } from '../../ui/drop-zone.js';
import { FieldError } from '../../ui/field-errors.js';
import { formSelect, segmented, textOf } from '../../ui/fields.js';
import { counted, formatPercent } from '../../ui/format.js';
import { badge, callout, card, linkButton, snippet } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { rowTable } from '../datasets/row-table.js';
import { FileBatch, unremembered } from './file-batch.js';
import { fileWarnings } from './file-warnings.js';
import { comparisonCard, fileTable } from './outcomes.js';
import { inFormWords, quickChoices, readOptionFields } from './read-options.js';

/** @import { Entry } from './file-batch.js' */
/** @typedef {Awaited<ReturnType<typeof previewFile>>} Preview */

/**
 * Where files go: into a dataset that exists, or into new ones.
 * @typedef {object} Destination
 * @property {import('../../client/datasets.js').Dataset} [dataset]
 * @property {[label: string, link: string]} [back] the way on once several files are stored
 * @property {(files: File[], apart: boolean) => unknown} [fields] those of a new dataset
 * @property {(form: FormData, file: File) => string} [create] the route that makes one
 * @property {(entry: Entry) => void} done called when a single file is stored
 */

const FORMATS =
  'CSV and other text, logger files (Campbell, catman, HOBO, LabVIEW), Excel, MATLAB, Parquet, zip or gzip';

const CONFLICT_CHOICES = { '': 'Choose…', keep: 'Keep the stored values', replace: 'Replace the stored values' };

/** Takes files, shows how they would be read and what they would change, lets the reader correct that, and stores them. */
class FileIntake extends Component {
  static properties = { destination: {} };

  #batch = new FileBatch([], undefined, () => {});
  /** @type {Entry | undefined} */
  #picked;
  #choicesMade = 0;
  /** @type {Record<string, string>} */
  #options = {};
  #settingsMade = 0;
  #apart = false;
  #transfer = new AbortController();
  #sending = new Action(this);
  /** @type {Resource<Preview>} */
  #preview = new Resource(
    this,
    () =>
      this.#shown && [
        this.#choicesMade,
        this.#settingsMade,
        this.#batch.entries.indexOf(this.#shown),
        this.#shown.file.name,
      ],
    {
      load: (_key, signal) =>
        previewFile(/** @type {Entry} */ (this.#shown).file, this.#query, signal, this.#batch.dataset?.id),
    },
  );
  #comparing = new Resource(this, () => this.#batch.entries.length > 0 && [this.#choicesMade, this.#settingsMade], {
    load: async (_key, signal) => this.#batch.dataset && this.#batch.compare(this.#query, signal),
  });

  constructor() {
    super();
    /** @type {Destination | undefined} */
    this.destination = undefined;
  }

  connectedCallback() {
    super.connectedCallback();
    this.classList.add('stack');
    addEventListener('beforeunload', this.#keepOpen);
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    removeEventListener('beforeunload', this.#keepOpen);
  }

  #keepOpen = (/** @type {Event} */ event) => this.#sending.busy && event.preventDefault();

  get #query() {
    return { ...this.#options, missing: this.#options.missing?.split(/\s+/) };
  }

  /** The file in the preview. While files are being stored there is none. */
  get #shown() {
    const { waiting, entries } = this.#batch;
    if (this.#sending.busy && entries.length > 1) return undefined;
    return waiting.find((entry) => entry === this.#picked) ?? waiting[0];
  }

  /** @param {File[]} files */
  #choose(files) {
    if (this.#sending.busy) return;
    const dataset = this.destination?.dataset && (this.#batch.dataset ?? this.destination.dataset);
    this.#batch = new FileBatch(files, dataset, () => this.requestUpdate());
    this.#choicesMade++;
    this.#options = {};
    this.#apart = false;
    this.#preview.value = this.#sending.error = undefined;
    this.requestUpdate();
  }

  #setOption = (/** @type {string} */ name, /** @type {string} */ value) => {
    if (this.#sending.busy) return;
    this.#options = { ...this.#options, [name]: value };
    this.#settingsMade++;
    for (const entry of this.#batch.waiting) entry.refusal = undefined;
    this.#sending.error = undefined;
    this.requestUpdate();
  };

  #fileActions = {
    show: (/** @type {Entry} */ entry) => {
      this.#picked = entry;
      this.requestUpdate();
    },
    drop: (/** @type {Entry} */ entry) => {
      this.#batch.entries = this.#batch.entries.filter((other) => other !== entry);
      this.requestUpdate();
    },
  };

  render() {
    const { entries } = this.#batch;
    const shown = this.#shown;
    const several = entries.length > 1 || (entries.length > 0 && !shown);
    this.toggleAttribute('loading', this.#preview.loading || this.#comparing.loading);
    return html`${dropZone(
      entries.map(({ file }) => file),
      FORMATS,
      (files) => this.#choose(files),
    )}
    ${several ? fileTable(entries, shown, !this.#sending.busy && this.#fileActions) : nothing}
    ${several && shown ? html`<h2 class="name">${shown.file.name}</h2>` : nothing}
    ${shown ? this.#preview.render((preview) => this.#findings(preview, shown)) : nothing}
    ${entries.length > 0 && (several || this.#preview.value) ? this.#form(several) : nothing}`;
  }

  /** @param {Preview} preview @param {Entry} entry */
  #findings(preview, { comparison }) {
    const { dataset } = this.#batch;
    const { format, problem, warnings, rows, channels, lines, complete } = preview;
    const summary = `${counted(channels.length, 'channel')}${complete ? '' : '; only the start of the file was looked at'}`;
    return html`${
      problem
        ? callout(
            'bad',
            problem.option ? 'A setting is needed' : 'This file cannot be read',
            html`<div class="stack">
              <p>${inFormWords(problem.message)}</p>
              ${quickChoices(preview, this.#setOption)}
            </div>`,
          )
        : nothing
    }
    ${fileWarnings('Worth a look before you go on', warnings)}
    ${dataset && comparison ? comparisonCard(dataset, comparison, warnings) : nothing}
    ${
      rows.length > 0
        ? card(
            'Preview',
            rowTable('Preview', rows, channels),
            html`<span class="muted">${summary}</span>${format ? badge(format, 'info') : nothing}`,
          )
        : nothing
    }
    ${card(
      'How the file is read',
      html`<div class="stack">
        ${readOptionFields(preview, this.#options, this.#setOption)}
        ${
          lines.length > 0
            ? html`<details ?open=${rows.length === 0}>
                <summary>The file’s first lines</summary>
                ${snippet(lines.map((line, index) => `${String(index + 1).padStart(3)}  ${line.slice(0, 200)}`).join('\n'))}
              </details>`
            : nothing
        }
      </div>`,
    )}`;
  }

  /** @param {boolean} several */
  #form(several) {
    const { dataset, waiting, entries } = this.#batch;
    const { busy } = this.#sending;
    if (waiting.length === 0 && !busy) {
      const list = /** @type {const} */ (['Show the datasets', '#/datasets']);
      const [label, link] =
        this.destination?.back ?? (dataset ? ['Open the dataset', path`#/datasets/${dataset.id}`] : list);
      return html`<div class="card row spread">
        <span role="status">${counted(entries.length, 'file')} stored.</span>${linkButton(label, link, 'primary')}
      </div>`;
    }
    const { problem, partial } = this.#preview.value ?? {};
    // The rest of a long file may settle what its head leaves open, such as the order of day and month.
    const hopeless = !several && !!problem && !partial;
    const single = several || hopeless ? undefined : entries[0];
    const stored = entries.length - waiting.length;
    return html`<form class="card stack action-bar" @submit=${this.#sending.onSubmit((form) => this.#store(form))}>
      ${this.#sending.renderError()}
      ${single?.refusal ? html`<div role="alert">${callout('bad', 'Not stored', inFormWords(single.refusal))}</div>` : nothing}
      ${single?.held ? html`<span role="status">Not stored yet: please look at the comparison above.</span>` : nothing}
      ${busy ? this.#progress() : nothing}
      <div class="row end" ?hidden=${busy}>
        ${stored > 0 ? html`<span role="status">${stored} of ${entries.length} files stored.</span>` : nothing}
        ${dataset ? this.#appendFields() : this.#newFields()}
        <button class="primary" ?disabled=${hopeless || this.#comparing.loading}>
          ${dataset ? 'Append rows' : this.#apart ? 'Store datasets' : 'Store dataset'}
        </button>
      </div>
    </form>`;
  }

  #appendFields() {
    if (this.#comparing.loading) return html`<span role="status" aria-busy="true">Comparing with the dataset…</span>`;
    return this.#batch.waiting.some(({ comparison }) => comparison?.conflicts)
      ? html`<label class="inline">Where values differ ${formSelect('conflict', CONFLICT_CHOICES)}</label>`
      : nothing;
  }

  #newFields() {
    const files = this.#batch.waiting.map(({ file }) => file);
    const choose = (/** @type {string} */ choice) => {
      this.#apart = choice === 'apart';
      this.requestUpdate();
    };
    const choices = { together: 'One dataset', apart: 'One for each file' };
    return html`${files.length > 1 ? segmented('Store as', choices, this.#apart ? 'apart' : 'together', choose) : nothing}
    ${files.length > 0 ? this.destination?.fields?.(files, this.#apart) : nothing}`;
  }

  /** @param {FormData} form */
  async #store(form) {
    const batch = this.#batch;
    const { create, done } = /** @type {Destination} */ (this.destination);
    const conflict = textOf(form, 'conflict');
    if (form.has('conflict') && !conflict) throw new FieldError('conflict', 'Choose which values hold.');
    const before = batch.dataset;
    try {
      await batch.store({
        options: this.#query,
        conflict,
        create: create && ((file) => create(form, file)),
        apart: this.#apart,
        signal: (this.#transfer = new AbortController()).signal,
      });
    } finally {
      if (batch.dataset && !before) this.#options = unremembered(this.#options);
    }
    if (batch.entries.length === 1 && batch.waiting.length === 0) done(batch.entries[0]);
  }

  #progress() {
    const { name = '', share = 1, storing = true } = this.#batch.progress ?? {};
    const sending = share < 1;
    const reading = storing ? 'Reading and storing the rows…' : 'Comparing with the dataset…';
    return html`<div class="row spread">
        <span role="status" aria-busy="true">${sending ? `Sending ${name}: ${formatPercent(share)}` : reading}</span>
        <button type="button" class="small" ?hidden=${!sending} @click=${() => this.#transfer.abort()}>Cancel</button>
      </div>
      <progress aria-label="Upload" value=${sending ? share : nothing}></progress>`;
  }
}

define('iso-file-intake', FileIntake);
