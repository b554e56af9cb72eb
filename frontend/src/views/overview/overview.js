import { html } from 'lit';
import { define } from '../../ui/component.js';
import { Listing } from '../../ui/listing.js';
import { card, pageHeader } from '../../ui/parts.js';
import { emptyState } from '../../ui/states.js';
import { View } from '../../ui/view.js';
import { jobTable } from '../jobs/job-table.js';

class Overview extends View {
  /** @type {Listing<import('../../client/jobs.js').Job>} */
  #jobs = new Listing(this, () => '/jobs?state=queued&state=running', { every: 3000 });

  render() {
    return html`${pageHeader({ title: 'Overview' })}
    ${card(
      'Running jobs',
      this.#jobs.render((jobs) => jobTable(jobs, { empty: emptyState('Nothing is running'), brief: true })),
    )}`;
  }
}

export default define('iso-overview', Overview);
