import { html } from 'lit';
import { hrefWith } from '../../app/router.js';
import { define } from '../../ui/component.js';
import { formatCount } from '../../ui/format.js';
import { Panel, toolbar } from '../../ui/panel.js';
import { emptyState } from '../../ui/states.js';
import { table } from '../../ui/table.js';
import { episodeColumns, kindBadge, queryFor } from '../control-chart/episodes.js';

/** @import { Episode } from '../../client/scores.js' */

const PER_PAGE = 100;

/** A run's `episodes`, a page at a time. An open one ends at `last`. */
class RunEpisodes extends Panel {
  static properties = { episodes: {}, last: {}, described: {} };

  constructor() {
    super();
    /** @type {Episode[]} */
    this.episodes = [];
    this.last = 0;
    /** @type {import('../../ui/channel-names.js').Described} */
    this.described = {};
  }

  render() {
    const { shown, control } = this.paged('episodes', 'Episodes', this.episodes, PER_PAGE);
    return html`${toolbar(control)}
    ${table(
      'Episodes',
      shown,
      [
        ...episodeColumns(
          (episode) => hrefWith(queryFor(episode, this.last)),
          () => this.described,
        ),
        this.episodes.some(({ kind }) => kind !== 'structural') && { label: 'Kind', cell: kindBadge },
        { label: 'Rows above', numeric: true, minor: true, cell: ({ flaggedRows }) => formatCount(flaggedRows) },
      ],
      { tall: true, empty: emptyState('No episodes', 'Single rows above the limit are expected now and then.') },
    )}`;
  }
}

define('iso-run-episodes', RunEpisodes);
