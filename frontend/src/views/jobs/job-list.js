import { html } from 'lit';
import { withQuery } from '../../client/http.js';
import { define } from '../../ui/component.js';
import { segmented } from '../../ui/fields.js';
import { Listing } from '../../ui/listing.js';
import { pageHeader } from '../../ui/parts.js';
import { emptyState } from '../../ui/states.js';
import { View } from '../../ui/view.js';
import { jobTable } from './job-table.js';

const FILTERS = { '': 'All', 'queued,running': 'Active', succeeded: 'Succeeded', failed: 'Failed' };

class JobList extends View {
  /** @type {Listing<import('../../client/jobs.js').Job>} */
  #jobs = new Listing(this, () => withQuery('/jobs', { state: this.query.get('state')?.split(',') }), {
    every: 2000,
    limit: 50,
  });

  render() {
    const state = this.query.get('state') ?? '';
    const empty = state
      ? emptyState('No such jobs')
      : emptyState('No jobs yet', 'Fits, scoring runs and joins appear here.');
    return html`${pageHeader({
        title: 'Jobs',
        subtitle: 'Long work goes on in the background, also when you close this page.',
        actions: segmented('State', FILTERS, state, (chosen) => this.setQuery({ state: chosen })),
      })}
      <div class="card stack">${this.#jobs.render((jobs) => jobTable(jobs, { empty }))}</div>`;
  }
}

export default define('iso-job-list', JobList);
