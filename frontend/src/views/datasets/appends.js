import { html, nothing } from 'lit';
import { can } from '../../app/session.js';
import { path, remove } from '../../client/http.js';
import { Component, define } from '../../ui/component.js';
import { ask, notify } from '../../ui/dialog.js';
import { counted, formatList, formatPeriod, formatTime } from '../../ui/format.js';
import { Listing } from '../../ui/listing.js';
import { badge, card, linkButton } from '../../ui/parts.js';
import { emptyState } from '../../ui/states.js';
import { actionsColumn, nameCell, rowButton, table, wholeDates } from '../../ui/table.js';
import { countsInWords } from '../upload/outcomes.js';

/** @import { AppendEntry, Dataset } from '../../client/datasets.js' */

/** A dataset's appends. It fires `dataset-change` after one is undone. */
class Appends extends Component {
  static properties = { subject: {} };

  /** @type {Listing<AppendEntry>} */
  #appends = new Listing(this, () => this.#route, { limit: 30 });

  constructor() {
    super();
    /** Set by the parent before the first render. @type {Dataset} */
    this.subject = /** @type {any} */ (undefined);
  }

  get #route() {
    return path`/datasets/${this.subject.id}/appends`;
  }

  render() {
    return card(
      'Appends',
      html`<p class="muted">
          An append can be undone for 90 days; of those with up to 100 rows, the newest 1,000. One that replaced values
          can always be undone.
        </p>
        ${this.#appends.render((entries) => this.#table(entries))}`,
      can('analyse') && linkButton('Append files', path`#/datasets/${this.subject.id}/append`, 'small'),
    );
  }

  /** @param {AppendEntry[]} entries */
  #table(entries) {
    /** @param {string} who @param {string | null} when */
    const by = (who, when) => html`${nameCell(who)}<br /><small class="muted nowrap">${formatTime(when)}</small>`;
    /** @param {AppendEntry} entry */
    const undo = (entry) => {
      if (entry.undoneBy) return html`<span>${badge('undone')} ${by(entry.undoneBy, entry.undoneAt)}</span>`;
      return can('analyse') ? rowButton('Undo', titleOf(entry), () => this.#undo(entry)) : nothing;
    };
    return table(
      'Appends',
      entries,
      [
        { label: 'Sent by', cell: ({ createdBy, createdAt }) => by(createdBy, createdAt) },
        { label: 'File', cell: ({ fileName }) => nameCell(fileName ?? '–') },
        { label: 'Outcome', cell: outcomeOf },
        this.subject.timed && {
          label: 'Period',
          cell: ({ start, end }) => start && wholeDates(formatPeriod(start, end)),
        },
        actionsColumn(undo),
      ],
      { empty: emptyState('Nothing has been appended') },
    );
  }

  /** @param {AppendEntry} entry */
  async #undo(entry) {
    const undone = await ask({
      title: `Undo ${titleOf(entry)}?`,
      content: html`<p>${outcomeOf(entry)}</p>
        <p>
          The rows, values and channels that it brought go, also where a later file repeated them. Values that it
          replaced return. What other appends added stays, and monitors score the remaining rows again.
        </p>
        <p>To have its rows back, you would append the file again.</p>`,
      confirm: 'Undo the append',
      danger: true,
      action: () => remove(this.#route + path`/${entry.id}`),
    });
    if (!undone) return;
    notify('The append is undone.');
    this.emit('dataset-change');
    await this.#appends.reload();
  }
}

/** @param {AppendEntry} entry */
const titleOf = ({ fileName, createdAt }) => `the append of ${fileName ? `“${fileName}”` : formatTime(createdAt)}`;

/** @param {AppendEntry} entry */
function outcomeOf(entry) {
  const { conflicts, replacedValues, newChannels } = entry;
  const kept = conflicts > 0 ? ' The stored values were kept.' : '';
  const named = newChannels.length > 5 ? counted(newChannels.length, 'channel') : formatList(newChannels);
  return `${countsInWords(entry)}.${replacedValues ? ` ${counted(replacedValues, 'value')} replaced.` : kept}${named && ` New: ${named}.`}`;
}

define('iso-appends', Appends);
