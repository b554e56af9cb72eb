import { html, nothing } from 'lit';
import { href, hrefWith, navigate } from '../../app/router.js';
import { can } from '../../app/session.js';
import { rangeFromQuery, rangeToQuery } from '../../charts/range.js';
import { channelSource } from '../../charts/summary.js';
import '../../charts/time-series.js';
import { editor } from '../../client/edits.js';
import { patch, path, remove, withQuery } from '../../client/http.js';
import { conditionsOf, namesWithRole, suggestionRoute } from '../../client/suggestions.js';
import { Action } from '../../ui/action.js';
import { breakable } from '../../ui/breakable.js';
import { channelLabel, channelTitle } from '../../ui/channel-names.js';
import { define } from '../../ui/component.js';
import { ask, confirmDelete } from '../../ui/dialog.js';
import { checkbox, field, searchBox, textOf } from '../../ui/fields.js';
import { counted, formatPeriod, formatTime } from '../../ui/format.js';
import { Listing } from '../../ui/listing.js';
import { moreMenu } from '../../ui/menu.js';
import { callout, card, downloadButton, linkButton, pageHeader, simulatedBadge, tabs } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { emptyState } from '../../ui/states.js';
import { nowrap } from '../../ui/table.js';
import { View } from '../../ui/view.js';
import '../folders/folder-card.js';
import { watchButton } from '../folders/folder-words.js';
import { structureCrumb } from '../structures/structure-names.js';
import { move } from '../structures/transfers.js';
import './appends.js';
import './channel-table.js';
import './corrections.js';
import { datasetNotes } from './notes.js';
import './relations.js';
import { rowTable } from './row-table.js';

/** @import { Dataset } from '../../client/datasets.js' */
/** @import { Suggestion } from '../../client/suggestions.js' */
/** @import { Range } from '../../charts/types.js' */

const TABS = {
  channels: 'Channels',
  series: 'Time series',
  relations: 'Against the confounder',
  rows: 'Rows',
  corrections: 'Faults and corrections',
  appends: 'Appends',
};
const MOST_PLOTTED = 12;

class DatasetView extends View {
  /** @type {Resource<Dataset>} */
  #dataset = new Resource(this, () => this.#route);
  /** @type {Listing<import('./row-table.js').Row>} */
  #rows = new Listing(
    this,
    () => this.#tab === 'rows' && this.#dataset.value && withQuery(`${this.#route}/rows`, this.#window),
  );
  /** @type {Resource<Suggestion>} */
  #suggestion = new Resource(
    this,
    () => ['series', 'relations'].includes(this.#tab) && this.#dataset.value && suggestionRoute(this.#dataset.value),
  );

  /** @type {Listing<import('../../client/corrections.js').Correction>} */
  #corrections = new Listing(
    this,
    () => this.#tab === 'series' && !!this.#dataset.value?.corrections && `${this.#route}/corrections`,
    { whole: true },
  );

  #dismissing = new Action(this);

  get #route() {
    return path`/datasets/${this.params.id}`;
  }

  get #tab() {
    return Object.keys(TABS).find((tab) => tab === this.query.get('tab')) ?? 'channels';
  }

  get #range() {
    return rangeFromQuery(this.query, this.#dataset.value?.timed ?? true);
  }

  get #window() {
    return { ...rangeToQuery(this.#range, this.#dataset.value?.timed ?? true), raw: this.#raw || null };
  }

  get #raw() {
    return this.query.has('raw') && !!this.#dataset.value?.corrections;
  }

  render() {
    return this.#dataset.render(
      (dataset) =>
        html`${this.#header(dataset)} ${this.#dismissing.renderError()}
          ${datasetNotes(dataset, (code) => this.#dismiss(code))}
          <iso-folder-card .feeding=${dataset.id}></iso-folder-card>
          ${
            dataset.rows === 0 && this.#tab !== 'appends'
              ? html`<div class="card">${emptyState('No rows yet', 'They appear here as they are appended.')}</div>`
              : [tabs(TABS, this.#tab, (tab) => hrefWith({ tab })), this.#rawSwitch(dataset), this.#content(dataset)]
          }`,
    );
  }

  /** @param {Dataset} dataset */
  #header(dataset) {
    const { id, name, rows, channels, start, end } = dataset;
    const analyst = can('analyse');
    const corrected = dataset.corrections ? ` · ${counted(dataset.corrections, 'correction')}` : '';
    const size = `${counted(rows, 'row')} · ${counted(channels.length, 'channel')}${corrected}`;
    return pageHeader({
      title: name,
      crumbs: [...structureCrumb(dataset), ['Datasets', '#/datasets']],
      badges: simulatedBadge(dataset.simulated),
      subtitle: start ? html`${size} · ${nowrap(formatPeriod(start, end))}` : size,
      actions: [
        downloadButton(
          (this.#range ? 'Export period' : 'Export CSV') + (this.#raw ? ' as sent' : ''),
          withQuery(`${this.#route}/export`, { ...this.#window, units: true }),
        ),
        moreMenu([
          downloadButton('Export Parquet', withQuery(`${this.#route}/export`, { ...this.#window, format: 'parquet' })),
          channels.some(({ unit }) => unit) &&
            downloadButton('Export CSV without units', withQuery(`${this.#route}/export`, this.#window)),
          analyst && linkButton('Append rows', `#${this.#route}/append`),
          analyst && dataset.timed && watchButton(id),
          analyst && dataset.timed && linkButton('Join or resample', href('/datasets/join', { dataset: id })),
          analyst && linkButton('Score with a model', href('/runs/new', { dataset: id })),
          analyst && html`<button @click=${() => this.#rename(dataset)}>Rename</button>`,
          analyst &&
            html`<button @click=${async () => (await move('dataset', dataset)) && this.#dataset.reload()}>
              Move to a structure
            </button>`,
          analyst && html`<button class="danger" @click=${() => this.#delete(dataset)}>Delete</button>`,
        ]),
        analyst && rows > 0 ? linkButton('Fit a model', href('/fit', { dataset: id }), 'primary') : nothing,
      ],
    });
  }

  /** @param {Dataset} dataset */
  #rawSwitch({ corrections }) {
    if (!corrections || !['series', 'relations', 'rows'].includes(this.#tab)) return nothing;
    return checkbox('Values as sent, without corrections', this.#raw, (raw) => this.setQuery({ raw: raw || null }));
  }

  /** @param {Dataset} dataset */
  #content(dataset) {
    const reload = () => this.#dataset.reload();
    switch (this.#tab) {
      case 'series':
        return this.#suggestion.render((suggestion) => this.#series(dataset, suggestion));
      case 'relations':
        return html`${this.#periodNote(dataset)}
        ${this.#suggestion.render((suggestion) => html`<iso-relations .subject=${dataset} .suggestion=${suggestion} .window=${this.#window} .query=${this.query}></iso-relations>`)}`;
      case 'rows':
        return html`${this.#periodNote(dataset)}
          <div class="card stack">${this.#rows.render((rows) => rowTable('Rows', rows, dataset.channels))}</div>`;
      case 'corrections':
        return dataset.timed
          ? html`<iso-corrections
              .subject=${dataset}
              .period=${this.#range ? rangeToQuery(this.#range, true) : {}}
              @dataset-change=${reload}
            ></iso-corrections>`
          : html`<div class="card">
              ${emptyState('These rows have no times', 'A correction covers a period of time. Exclude wrong rows when you fit, or upload a mended file.')}
            </div>`;
      case 'appends':
        return html`<iso-appends .subject=${dataset} @dataset-change=${reload}></iso-appends>`;
      default:
        return html`<iso-channel-table .subject=${dataset} @dataset-change=${reload}></iso-channel-table>
          <small class="muted">Created by ${dataset.createdBy} on ${formatTime(dataset.createdAt)}.</small>`;
    }
  }

  /** @param {Dataset} dataset @param {Suggestion} suggestion */
  #series(dataset, suggestion) {
    const plotted = this.#plotted(dataset, suggestion);
    /** @param {string} name @param {boolean} wanted */
    const toggle = (name, wanted) => {
      const channels = wanted ? [...plotted, name].slice(-MOST_PLOTTED) : plotted.filter((other) => other !== name);
      this.setQuery({ channels, none: channels.length === 0 || null });
    };
    const filter = this.query.get('filter') ?? '';
    const boxes = dataset.channels
      .filter(({ name }) => `${name} ${channelLabel(dataset, name)}`.toLowerCase().includes(filter.toLowerCase()))
      .map(({ name }) =>
        checkbox(breakable(channelTitle(dataset, name)), plotted.includes(name), (wanted) => toggle(name, wanted)),
      );
    const search =
      dataset.channels.length > MOST_PLOTTED
        ? searchBox('Filter channels', filter, (filter) => this.setQuery({ filter }))
        : nothing;
    return html`<div class="split">
      ${
        plotted.length === 0
          ? html`<div class="card">${emptyState('Choose a channel to plot')}</div>`
          : html`<iso-time-series
              heading="Time series"
              note="Drag to zoom. Where many rows share a pixel, their least and greatest values are drawn."
              .source=${channelSource(dataset, plotted, this.#raw, this.#corrections.items)}
              .range=${this.#range}
              @range-change=${(/** @type {CustomEvent<Range | null>} */ { detail }) =>
                this.setQuery(rangeToQuery(detail, dataset.timed), { step: true })}
            ></iso-time-series>`
      }
      ${card(
        'Channels',
        html`<div class="stack">
          ${search}
          <div class="choices tall">${boxes}</div>
        </div>`,
        html`<small class="muted">up to ${MOST_PLOTTED} at once</small>`,
      )}
    </div>`;
  }

  /** By default the first three outputs, over the confounder. @param {Dataset} dataset @param {Suggestion} suggestion */
  #plotted(dataset, suggestion) {
    const names = dataset.channels.map(({ name }) => name);
    const chosen = this.query.getAll('channels').filter((name) => names.includes(name));
    if (chosen.length > 0 || this.query.has('none')) return chosen.slice(0, MOST_PLOTTED);
    const likely = [...namesWithRole(suggestion, 'output').slice(0, 3), ...conditionsOf(suggestion).slice(0, 1)];
    return likely.length > 0 ? likely : names.slice(0, 3);
  }

  /** The period zoomed to on the time series also holds for the other tabs. @param {Dataset} dataset */
  #periodNote({ timed }) {
    const range = this.#range;
    if (!range) return nothing;
    const period = timed ? formatPeriod(range.from, range.to) : `rows ${range.from} to ${range.to}`;
    return callout('neutral', null, html`Only ${period}. <a href=${hrefWith(rangeToQuery(null, timed))}>Show all</a>`);
  }

  /** @param {string} code */
  #dismiss(code) {
    this.#dismissing.run(async () => {
      await patch(this.#route, { dismissWarnings: [code] });
      await this.#dataset.reload();
    });
  }

  /** @param {Dataset} dataset */
  #rename({ name }) {
    const save = editor(this.#route, { name });
    ask({
      title: 'Rename dataset',
      content: field('Name', html`<input name="name" required value=${name} />`),
      confirm: 'Rename',
      action: async (form) => {
        await save({ name: textOf(form, 'name') });
        await this.#dataset.reload();
      },
    });
  }

  /** @param {Dataset} dataset */
  #delete({ name, rows }) {
    confirmDelete(
      `the dataset “${name}”`,
      `Its ${counted(rows, 'row')} will be gone. Models fitted on it keep working.`,
      async () => {
        await remove(this.#route);
        navigate('#/datasets');
      },
    );
  }
}

export default define('iso-dataset', DatasetView);
