import { html, nothing } from 'lit';
import { can } from '../../app/session.js';
import { path, withQuery } from '../../client/http.js';
import { define } from '../../ui/component.js';
import { searchBox } from '../../ui/fields.js';
import { formatAgo, formatCount, formatDates } from '../../ui/format.js';
import { icon } from '../../ui/icons.js';
import { Listing } from '../../ui/listing.js';
import { pageHeader, simulatedBadge } from '../../ui/parts.js';
import { emptyState } from '../../ui/states.js';
import { nameCell, nowrap, table } from '../../ui/table.js';
import { View } from '../../ui/view.js';
import { structureNote } from '../structures/structure-names.js';

class DatasetList extends View {
  /** @type {Listing<import('../../client/datasets.js').Dataset>} */
  #datasets = new Listing(this, () => withQuery('/datasets', { search: this.query.get('search') }));

  render() {
    const search = this.query.get('search') ?? '';
    const upload =
      can('analyse') && html`<a class="button primary" href="#/datasets/upload">${icon('upload')} Upload a file</a>`;
    const empty = search
      ? emptyState('No dataset has such a name')
      : emptyState(
          'No datasets yet',
          'A dataset holds a structure’s measurements: its outputs and a temperature, over time.',
          upload,
        );
    return html`${pageHeader({
        title: 'Datasets',
        actions: html`${searchBox('Search datasets', search, (text) => this.setQuery({ search: text }))}
        ${upload || nothing}`,
      })}
      <div class="card stack">
        ${this.#datasets.render((datasets) =>
          table(
            'Datasets',
            datasets,
            [
              {
                label: 'Name',
                cell: (one) =>
                  html`${nameCell(one.name, path`#/datasets/${one.id}`)} ${simulatedBadge(one.simulated)}
                  ${structureNote(one)}`,
              },
              { label: 'Rows', numeric: true, cell: ({ rows }) => formatCount(rows) },
              { label: 'Channels', numeric: true, cell: ({ channels }) => formatCount(channels.length) },
              {
                label: 'Period',
                cell: ({ timed, start, end }) => nowrap(timed ? formatDates(start, end) : 'no times'),
              },
              { label: 'By', minor: true, cell: ({ createdBy }) => nameCell(createdBy) },
              { label: 'Created', minor: true, cell: ({ createdAt }) => nowrap(formatAgo(createdAt)) },
            ],
            { empty },
          ),
        )}
      </div>`;
  }
}

export default define('iso-dataset-list', DatasetList);
