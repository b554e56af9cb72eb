import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { currentLocation, navigate } from '../../app/router.js';
import { can, session } from '../../app/session.js';
import { path, withQuery } from '../../client/http.js';
import { LIVE } from '../../client/monitors.js';
import { Action } from '../../ui/action.js';
import { define } from '../../ui/component.js';
import { searchBox } from '../../ui/fields.js';
import { icon } from '../../ui/icons.js';
import { Listing } from '../../ui/listing.js';
import { card, linkButton, pageHeader } from '../../ui/parts.js';
import { emptyState } from '../../ui/states.js';
import { View } from '../../ui/view.js';
import '../folders/folder-card.js';
import { jobTable } from '../jobs/job-table.js';
import { modelTable } from '../models/model-table.js';
import { monitorTable } from '../monitors/monitor-table.js';
import { runTable } from '../runs/run-table.js';
import { alarmCard, quiet } from '../structures/alarm-card.js';
import { addStructure } from '../structures/structure-dialogs.js';
import { MANY } from '../structures/structure-fields.js';
import { portfolioTable } from '../structures/structure-state.js';
import { firstSteps } from './first-steps.js';
import './latest-run.js';

/** @import { Alarm, Monitor } from '../../client/monitors.js' */

const RECENT = { every: LIVE, limit: 5 };
const WORST = { every: LIVE, limit: 20 };

/** The portfolio of structures, over what belongs to none. Each list is one short page, however much there is. */
class Overview extends View {
  /** @type {Listing<import('../../client/structures.js').StructureState>} */
  #portfolio = new Listing(this, () => withQuery('/portfolio', { search: this.#search }), WORST);
  /** @type {Listing<Monitor>} */
  #monitors = new Listing(this, () => '/monitors?structure=none&urgentFirst=true', WORST);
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
  /** Stays once a search has begun, since a search that finds few must keep its box. */
  #searchable = false;

  get #search() {
    return this.query.get('search') ?? '';
  }

  get #structures() {
    return this.#portfolio.items?.filter(({ structure }) => structure) ?? [];
  }

  /** To someone with one structure, that is all there is. */
  willUpdate() {
    this.#searchable ||= this.#search !== '' || this.#structures.length > MANY;
    const only = session.user?.limited && !this.#searchable && this.#structures.length === 1 && this.#structures[0];
    if (only && this.isConnected && currentLocation().path === '/')
      navigate(path`#/structures/${only.structure ?? ''}`, { replace: true });
  }

  render() {
    const begun = !!this.#datasets.items?.length || this.#structures.length > 0;
    const actions = can('analyse') &&
      begun && [
        session.user?.limited ? nothing : html`<button @click=${addStructure}>${icon('plus')} New structure</button>`,
        html`<a class="button" href="#/datasets/upload">${icon('upload')} Upload a file</a>`,
      ];
    return html`${pageHeader({ title: 'Overview', actions })} ${this.#portfolioCard()}
      <iso-folder-card></iso-folder-card>
      ${this.#datasets.render(
        (datasets) =>
          this.#models.render((models) => (datasets.length + models.length === 0 ? this.#beginning() : this.#cards()), {
            more: false,
          }),
        { more: false },
      )}`;
  }

  #portfolioCard() {
    const list = this.#portfolio.render((states) =>
      this.#searchable || this.#structures.length > 0
        ? portfolioTable(states, emptyState('No structure has such a name or owner'))
        : nothing,
    );
    if (!this.#searchable && this.#structures.length === 0) return list;
    const search = searchBox('Search structures', this.#search, (text) => this.setQuery({ search: text }));
    return card('Structures', html`<div class="stack">${list}</div>`, this.#searchable && search);
  }

  #beginning() {
    if (session.user?.limited)
      return this.#portfolio.items?.length === 0 && !this.#searchable
        ? html`<div class="card">${emptyState('No structure is open to you', 'An admin can give you one.')}</div>`
        : nothing;
    return [
      firstSteps(this.#example, this.#structures.length === 0),
      this.#jobs.items?.length ? this.#jobCard() : nothing,
    ];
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
    const placed = this.#searchable || this.#structures.some((state) => state.monitors > 0);
    const loose = this.#monitors.items?.length !== 0;
    const monitors = card(
      this.#searchable || this.#structures.length > 0 ? 'Monitors without a structure' : 'Monitors',
      this.#monitors.render((items) => monitorTable(items, noMonitors)),
      loose && all('monitors'),
    );
    const run = !loose && !this.#searchable && this.#structures.length <= 1 && this.#runs.items?.[0];
    const changed = () => Promise.all([this.#alarms, this.#monitors, this.#portfolio].map((list) => list.reload()));
    return html`${loose ? monitors : nothing}
      ${loose || placed ? alarmCard('Open alarms', this.#alarms, { monitors: this.#monitors.items, changed }) : nothing}
      ${run ? keyed(run.id, html`<iso-latest-run .run=${run}></iso-latest-run>`) : nothing}
      <div class="columns">
        ${card('Recent models', modelTable(models, { empty: noModels, brief: true }), all('models'))}
        ${card(
          'Recent runs',
          this.#runs.render((runs) => runTable(runs, { empty: noRuns, brief: true }), { more: false }),
          all('runs'),
        )}
      </div>
      ${loose || placed ? nothing : card('Monitors', noMonitors)} ${this.#jobCard()}`;
  }

  #jobCard() {
    return card(
      'Running jobs',
      this.#jobs.render((jobs) => jobTable(jobs, { empty: quiet('Nothing is running.'), brief: true })),
      html`<a href="#/jobs">All jobs</a>`,
    );
  }
}

export default define('iso-overview', Overview);
