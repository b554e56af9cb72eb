import { html } from 'lit';
import { withQuery } from '../../client/http.js';
import { preferences } from '../../app/preferences.js';
import { define } from '../../ui/component.js';
import { field, textOf } from '../../ui/fields.js';
import { formatTime, fromLocalInput, toLocalInput } from '../../ui/format.js';
import { Listing } from '../../ui/listing.js';
import { card } from '../../ui/parts.js';
import { emptyState } from '../../ui/states.js';
import { nameCell, nowrap, table } from '../../ui/table.js';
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
    const time = (/** @type {string} */ name) =>
      html`<input name=${name} type="datetime-local" .value=${toLocalInput(this.query.get(name))} />`;
    return html`${adminHeader('/admin/audit')}
    ${card(
      'Who changed what',
      html`<div class="stack">
        <form class="fields" aria-label="Filter" @change=${this.#filter}>
          ${field('Who', text('actor'))} ${field('Action', text('action', 'such as dataset.delete'))}
          ${field('Subject', text('subject'))} ${field(`From (${preferences.zone})`, time('from'))}
          ${field(`To (${preferences.zone})`, time('to'))}
        </form>
        ${this.#entries.render(entryTable)}
      </div>`,
    )}`;
  }

  /** @param {Event} event */
  #filter(event) {
    const form = new FormData(/** @type {HTMLFormElement} */ (event.currentTarget));
    const typed = Object.fromEntries(FILTERS.map((key) => [key, textOf(form, key)]));
    this.setQuery({ ...typed, from: fromLocalInput(typed.from), to: fromLocalInput(typed.to) });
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
