import { html, nothing } from 'lit';
import { href } from '../../app/router.js';
import { can } from '../../app/session.js';
import { withQuery } from '../../client/http.js';
import { define } from '../../ui/component.js';
import { icon } from '../../ui/icons.js';
import { Listing } from '../../ui/listing.js';
import { callout, pageHeader } from '../../ui/parts.js';
import { emptyState } from '../../ui/states.js';
import { View } from '../../ui/view.js';
import { runTable } from './run-table.js';

class RunList extends View {
  /** @type {Listing<import('../../client/scores.js').Run>} */
  #runs = new Listing(this, () => withQuery('/runs', this.#filter));

  get #filter() {
    return { model: this.query.get('model'), dataset: this.query.get('dataset') };
  }

  render() {
    const { model, dataset } = this.#filter;
    const score =
      can('analyse') &&
      html`<a class="button primary" href=${href('/runs/new', this.#filter)}>${icon('plus')} Score a dataset</a>`;
    const empty = emptyState('No runs yet', 'Score a dataset with a model to get its control chart.', score);
    return html`${pageHeader({ title: 'Runs', subtitle: 'Each run is the control chart of a dataset under a model.', actions: score })}
      ${
        model || dataset
          ? callout(
              'neutral',
              null,
              html`Only the runs of one ${model ? 'model' : 'dataset'}. <a href="#/runs">Show all</a>`,
            )
          : nothing
      }
      <div class="card stack">${this.#runs.render((runs) => runTable(runs, { empty }))}</div>`;
  }
}

export default define('iso-run-list', RunList);
