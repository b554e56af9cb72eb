import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { href } from '../../app/router.js';
import { can } from '../../app/session.js';
import { path } from '../../client/http.js';
import { LIVE } from '../../client/monitors.js';
import { Action } from '../../ui/action.js';
import { define } from '../../ui/component.js';
import { icon } from '../../ui/icons.js';
import { Listing } from '../../ui/listing.js';
import { card, linkButton, pageHeader } from '../../ui/parts.js';
import { emptyState } from '../../ui/states.js';
import { View } from '../../ui/view.js';
import { queryFor } from '../control-chart/episodes.js';
import { jobTable } from '../jobs/job-table.js';
import { modelTable } from '../models/model-table.js';
import { alarmTable } from '../monitors/alarm-table.js';
import { monitorTable } from '../monitors/monitor-table.js';
import { runTable } from '../runs/run-table.js';
import { firstSteps } from './first-steps.js';
import './latest-run.js';

/** @import { Alarm, Monitor } from '../../client/monitors.js' */

const RECENT = { every: LIVE, limit: 5 };

class Overview extends View {
  /** @type {Listing<Monitor>} */
  #monitors = new Listing(this, () => '/monitors', { every: LIVE, whole: true });
  /** @type {Listing<Alarm>} */
  #alarms = new Listing(this, () => '/alarms?open=true', { every: LIVE });
  /** @type {Listing<import('../../client/models.js').ListedModel>} */
  #models = new Listing(this, () => '/models', RECENT);
  /** @type {Listing<import('../../client/scores.js').Run>} */
  #runs = new Listing(this, () => '/runs', RECENT);
  /** @type {Listing<import('../../client/jobs.js').Job>} */
  #jobs = new Listing(this, () => '/jobs?state=queued&state=running', { every: LIVE });
  /** @type {Listing<unknown>} */
  #datasets = new Listing(this, () => '/datasets', { every: LIVE, limit: 1 });
  #example = new Action(this);

  render() {
    const upload = html`<a class="button" href="#/datasets/upload">${icon('upload')} Upload a file</a>`;
    const content = (/** @type {boolean} */ empty) =>
      empty ? [firstSteps(this.#example), this.#jobs.items?.length ? this.#jobCard() : nothing] : this.#cards();
    return html`${pageHeader({ title: 'Overview', actions: can('analyse') && !!this.#datasets.items?.length && upload })}
    ${this.#datasets.render(
      (datasets) => this.#models.render((models) => content(datasets.length + models.length === 0), { more: false }),
      { more: false },
    )}`;
  }

  #cards() {
    const all = (/** @type {string} */ what) => html`<a href="#/${what}">All ${what}</a>`;
    const offer = (/** @type {string} */ label, /** @type {string} */ link) =>
      can('analyse') && linkButton(label, link);
    const models = this.#models.items ?? [];
    const noMonitors = emptyState(
      'No monitors yet',
      'A monitor scores readings as they arrive, and raises alarms.',
      models.length > 0 && offer('New monitor', '#/monitors/new'),
    );
    const noModels = emptyState(
      'No models yet',
      'The next step: fit one on a healthy period.',
      offer('Fit a model', '#/fit'),
    );
    const noRuns = emptyState(
      'No control charts yet',
      undefined,
      models.length > 0 && offer('Score a dataset', '#/runs/new'),
    );
    const monitors = card(
      'Monitors',
      this.#monitors.render((items) => monitorTable(items, noMonitors)),
    );
    const watching = this.#monitors.items?.length !== 0;
    const run = this.#runs.items?.[0];
    const chart = run ? keyed(run.id, html`<iso-latest-run .run=${run}></iso-latest-run>`) : nothing;
    return html`${watching ? [monitors, this.#alarmCard()] : chart}
      <div class="columns">
        ${card('Recent models', modelTable(models, { empty: noModels, brief: true }), all('models'))}
        ${card(
          'Recent runs',
          this.#runs.render((runs) => runTable(runs, { empty: noRuns, brief: true }), { more: false }),
          all('runs'),
        )}
      </div>
      ${watching ? nothing : monitors} ${this.#jobCard()}`;
  }

  #alarmCard() {
    /** @param {Alarm} alarm */
    const link = (alarm) => {
      const last = Date.parse(this.#monitors.items?.find(({ id }) => id === alarm.monitor)?.lastRow ?? '');
      return href(path`/monitors/${alarm.monitor}`, alarm.kind === 'stale' || !last ? {} : queryFor(alarm, last));
    };
    const changed = () => Promise.all([this.#alarms.reload(), this.#monitors.reload()]);
    return card(
      'Open alarms',
      this.#alarms.render((alarms) =>
        alarmTable(alarms, { link, changed, named: true, empty: quiet('No alarm is open.') }),
      ),
    );
  }

  #jobCard() {
    return card(
      'Running jobs',
      this.#jobs.render((jobs) => jobTable(jobs, { empty: quiet('Nothing is running.'), brief: true })),
      html`<a href="#/jobs">All jobs</a>`,
    );
  }
}

/** @param {string} text */
const quiet = (text) => html`<p class="muted">${text}</p>`;

export default define('iso-overview', Overview);
