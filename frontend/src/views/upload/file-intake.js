import { html, nothing } from 'lit';
import { previewFile } from '../../client/files.js';
import { upload, withQuery } from '../../client/http.js';
import { Action } from '../../ui/action.js';
import { Component, define } from '../../ui/component.js';
import { dropZone } from '../../ui/drop-zone.js';
import { counted, formatPercent } from '../../ui/format.js';
import { badge, callout, card, snippet } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { rowTable } from '../datasets/row-table.js';
import { fileWarnings } from './file-warnings.js';
import { inFormWords, quickChoices, readOptionFields } from './read-options.js';

/** @typedef {Awaited<ReturnType<typeof previewFile>>} Preview */

/**
 * Where a file goes.
 * @typedef {object} Destination
 * @property {string} verb the label of the button that sends it
 * @property {(form: FormData) => string} route
 * @property {(file: File) => unknown} [fields] the destination's own fields
 * @property {Record<string, string>} [options] settings to start from
 * @property {(answer: any) => void} done
 */

const FORMATS =
  'CSV and other text, logger files (Campbell, catman, HOBO, LabVIEW), Excel, MATLAB, Parquet, zip or gzip';

/** Takes a file, shows how it would be read, lets the reader correct that, and sends it to its `destination`. */
class FileIntake extends Component {
  static properties = { destination: {} };

  /** @type {File | undefined} */
  #file;
  #choicesMade = 0;
  /** @type {Record<string, string>} */
  #options = {};
  #sent = 0;
  #transfer = new AbortController();
  #sending = new Action(this);
  /** @type {Resource<Preview>} */
  #preview = new Resource(this, () => this.#file && [this.#choicesMade, this.#options], {
    load: (_key, signal) => previewFile(/** @type {File} */ (this.#file), this.#query, signal),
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

  /** @param {File} file */
  #choose(file) {
    if (this.#sending.busy) return;
    this.#file = file;
    this.#choicesMade++;
    this.#options = { ...this.destination?.options };
    this.#preview.value = this.#sending.error = undefined;
    this.requestUpdate();
  }

  #setOption = (/** @type {string} */ name, /** @type {string} */ value) => {
    this.#options = { ...this.#options, [name]: value };
    this.#sending.error = undefined;
    this.requestUpdate();
  };

  render() {
    const file = this.#file;
    this.toggleAttribute('loading', this.#preview.loading);
    return html`${dropZone(file, FORMATS, (chosen) => this.#choose(chosen))}
    ${file ? this.#preview.render((preview) => [this.#findings(preview), this.#form(file, preview)]) : nothing}`;
  }

  /** @param {Preview} preview */
  #findings(preview) {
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

  /** @param {File} file @param {Preview} preview */
  #form(file, { problem, partial }) {
    const { destination } = this;
    if (!destination) return nothing;
    const submit = this.#sending.onSubmit(async (form) => {
      const { signal } = (this.#transfer = new AbortController());
      const onProgress = (/** @type {number} */ share) => {
        this.#sent = share;
        this.requestUpdate();
      };
      onProgress(0);
      destination.done(await upload(withQuery(destination.route(form), this.#query), file, { onProgress, signal }));
    });
    // The rest of a long file may settle what its head leaves open, such as the order of day and month.
    const hopeless = problem !== null && !partial;
    return html`<form class="card stack action-bar" @submit=${submit}>
      ${this.#sending.renderError()} ${this.#sending.busy ? this.#progress() : nothing}
      <div class="row end" ?hidden=${this.#sending.busy}>
        ${destination.fields?.(file)} <button class="primary" ?disabled=${hopeless}>${destination.verb}</button>
      </div>
    </form>`;
  }

  #progress() {
    const sending = this.#sent < 1;
    return html`<div class="row spread">
        <span role="status" aria-busy="true"
          >${sending ? `Sending: ${formatPercent(this.#sent)}` : 'Reading and storing the rows…'}</span
        >
        <button type="button" class="small" ?hidden=${!sending} @click=${() => this.#transfer.abort()}>Cancel</button>
      </div>
      <progress aria-label="Upload" value=${sending ? this.#sent : nothing}></progress>`;
  }
}

define('iso-file-intake', FileIntake);
