import { nothing } from 'lit';
import { path, withQuery } from '../../client/http.js';
import { LIVE } from '../../client/monitors.js';
import { Component, define } from '../../ui/component.js';
import { formatAgo } from '../../ui/format.js';
import { Listing } from '../../ui/listing.js';
import { card } from '../../ui/parts.js';
import { nameCell, nowrap, table } from '../../ui/table.js';
import { stateBadges, targetOf, titleOf } from './folder-words.js';

/** The folders `feeding` a dataset, or else those that need attention, in a `structure` or anywhere. Hidden without any. */
class FolderCard extends Component {
  static properties = { feeding: {}, structure: {} };

  /** @type {Listing<import('../../client/folders.js').Folder>} */
  #folders = new Listing(
    this,
    () =>
      withQuery('/folders', this.feeding ? { dataset: this.feeding } : { attention: true, structure: this.structure }),
    { every: LIVE, limit: 20 },
  );

  constructor() {
    super();
    this.feeding = '';
    this.structure = '';
    this.style.display = 'contents';
  }

  render() {
    if (!this.#folders.items?.length) return nothing;
    const title = this.feeding ? 'Watched folders' : 'Watched folders that need attention';
    return card(
      title,
      this.#folders.render((folders) =>
        table(title, folders, [
          { label: 'Import log', cell: (folder) => nameCell(titleOf(folder), path`#/folders/${folder.id}`) },
          !this.feeding && { label: 'Feeds', cell: (folder) => nameCell(folder.datasetName, targetOf(folder)) },
          { label: 'State', cell: stateBadges },
          { label: 'Looked at', cell: ({ checkedAt }) => nowrap(checkedAt ? formatAgo(checkedAt) : 'not yet') },
        ]),
      ),
    );
  }
}

define('iso-folder-card', FolderCard);
