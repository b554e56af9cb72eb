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

/** @typedef {{ time: string, actor: string, action: string, subject: string | null, detail: string | null, names: Record<string, string> }} Entry */

const TEXTS = ['actor', 'action', 'subject'];

class Audit extends View {
  /** @type {Listing<Entry>} */
  #entries = new Listing(this, () => {
    const { actor, action, subject, from, to } = Object.fromEntries(this.query);
    return withQuery('/audit', { actor, action, search: subject, from, to });
  });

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
          ${field('Subject', text('subject', 'such as a monitor’s name'))}
          ${periodFields(['From', 'To'], period, (period) => this.setQuery(period))}
        </form>
        ${this.#entries.render(entryTable)}
      </div>`,
    )}`;
  }

  /** @param {Event} event */
  #filter(event) {
    const form = new FormData(/** @type {HTMLFormElement} */ (event.currentTarget));
    this.setQuery(Object.fromEntries(TEXTS.map((key) => [key, textOf(form, key)])));
  }
}

/** @param {string | null} text @param {Entry['names']} names by id */
const named = (text, names) =>
  (text ?? '').replace(/[\w-]+/g, (word) => (Object.hasOwn(names, word) ? names[word] : word));

/** @param {Entry[]} entries */
const entryTable = (entries) =>
  table(
    'Audit log',
    entries,
    [
      { label: 'When', cell: ({ time }) => nowrap(formatTime(time)) },
      { label: 'Who', cell: ({ actor }) => nameCell(actor) },
      { label: 'Action', cell: ({ action }) => nowrap(action) },
      {
        label: 'Subject',
        cell: ({ subject, names }) => html`<span title=${subject ?? ''}>${nameCell(named(subject, names))}</span>`,
      },
      { label: 'Detail', cell: ({ detail, names }) => nameCell(named(detail, names)) },
    ],
    { empty: emptyState('No entries match') },
  );

export default define('iso-audit', Audit);
