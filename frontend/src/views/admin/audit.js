import { html } from 'lit';
import { withQuery } from '../../client/http.js';
import { define } from '../../ui/component.js';
import { field, textOf } from '../../ui/fields.js';
import { formatTime } from '../../ui/format.js';
import { Listing } from '../../ui/listing.js';
import { card } from '../../ui/parts.js';
import { emptyState } from '../../ui/states.js';
import { nameCell, nowrap, table } from '../../ui/table.js';
import { periodFields } from '../../ui/time-field.js';
import { View } from '../../ui/view.js';
import { adminHeader } from './common.js';

/** @typedef {{ time: string, actor: string, action: string, subject: string | null, detail: string | null }} Entry */

const FILTERS = ['actor', 'action', 'subject', 'from', 'to'];

class Audit extends View {
  /** @type {Listing<Entry>} */
  #entries = new Listing(this, () =>
    withQuery('/audit', Object.fromEntries(FILTERS.map((key) => [key, this.query.get(key)]))),
  );

  render() {
    const text = (/** @type {string} */ name, example = '') =>
      html`<input name=${name} placeholder=${example} .value=${this.query.get(name) ?? ''} />`;
    const period = { from: this.query.get('from'), to: this.query.get('to') };
    return html`${adminHeader('/admin/audit')}
    ${card(
      'Who changed what',
      html`<div class="stack">
        <form class="fields inputs" aria-label="Filter" @change=${this.#filter}>
          ${field('Who', text('actor'))} ${field('Action', text('action', 'such as dataset.delete'))}
          ${field('Subject', text('subject'))}
          ${periodFields(['From', 'To'], period, (period) => this.setQuery(period))}
        </form>
        ${this.#entries.render(entryTable)}
      </div>`,
    )}`;
  }

  /** @param {Event} event */
  #filter(event) {
    const form = new FormData(/** @type {HTMLFormElement} */ (event.currentTarget));
    this.setQuery(Object.fromEntries(['actor', 'action', 'subject'].map((key) => [key, textOf(form, key)])));
  }
}

/** @param {Entry[]} entries */
const entryTable = (entries) =>
  table(
    'Audit log',
    entries,
    [
      { label: 'When', cell: ({ time }) => nowrap(formatTime(time)) },
      { label: 'Who', cell: ({ actor }) => nameCell(actor) },
      { label: 'Action', cell: ({ action }) => nowrap(action) },
      { label: 'Subject', cell: ({ subject }) => nameCell(subject ?? '') },
      { label: 'Detail', cell: ({ detail }) => nameCell(detail ?? '') },
    ],
    { empty: emptyState('No entries match') },
  );

export default define('iso-audit', Audit);
