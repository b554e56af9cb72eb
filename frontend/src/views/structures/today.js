import { html, nothing } from 'lit';
import { href } from '../../app/router.js';
import { can } from '../../app/session.js';
import { path, withQuery } from '../../client/http.js';
import { LIVE } from '../../client/monitors.js';
import { Component, define } from '../../ui/component.js';
import { formatCount, formatTime } from '../../ui/format.js';
import { Listing } from '../../ui/listing.js';
import { card, linkButton, simulatedBadge } from '../../ui/parts.js';
import { emptyState } from '../../ui/states.js';
import { nameCell, nowrap, table } from '../../ui/table.js';
import '../folders/folder-card.js';
import { modelTable } from '../models/model-table.js';
import { monitorTable } from '../monitors/monitor-table.js';
import { runTable } from '../runs/run-table.js';
import { alarmCard, quiet } from './alarm-card.js';
import { stateFigures } from './structure-state.js';

/** @import { Dataset } from '../../client/datasets.js' */
/** @import { Alarm, Monitor } from '../../client/monitors.js' */
/** @import { StructureState } from '../../client/structures.js' */

const FEW = { limit: 10 };

/** What a structure's engineer looks at first: its state, what needs an answer, and all that it holds. */
class Today extends Component {
  static properties = { structure: {} };

  /** @type {Listing<StructureState>} */
  #state = new Listing(this, () => this.#route('/portfolio'), { every: LIVE });
  /** @type {Listing<Alarm>} */
  #open = new Listing(this, () => this.#route('/alarms?open=true'), { every: LIVE });
  /** @type {Listing<Alarm>} */
  #unseen = new Listing(this, () => this.#route('/alarms?open=false&acknowledged=false'), { every: LIVE, limit: 20 });
  /** @type {Listing<Monitor>} */
  #monitors = new Listing(this, () => this.#route('/monitors?urgentFirst=true'), { every: LIVE, limit: 20 });
  /** @type {Listing<Dataset>} */
  #datasets = new Listing(this, () => this.#route('/datasets'), FEW);
  /** @type {Listing<import('../../client/models.js').ListedModel>} */
  #models = new Listing(this, () => this.#route('/models?latest=true'), FEW);
  /** @type {Listing<import('../../client/scores.js').Run>} */
  #runs = new Listing(this, () => this.#route('/runs'), { limit: 5 });

  constructor() {
    super();
    this.structure = '';
  }

  /** @param {string} list */
  #route(list) {
    return this.structure && withQuery(list, { structure: this.structure });
  }

  /** @param {string} label @param {string} view @param {import('../../client/http.js').Query} [query] */
  #offer(label, view, query) {
    return can('analyse') && linkButton(label, href(view, { structure: this.structure, ...query }), 'small');
  }

  render() {
    const [datasets, models] = [this.#datasets.items ?? [], this.#models.items ?? []];
    const noData = emptyState(
      'No datasets yet',
      can('analyse') && 'Upload a file, or move a dataset here from its page.',
    );
    return html`${this.#state.render(([state]) => (state?.monitors ? this.#watch(state) : nothing))}
      <iso-folder-card .structure=${this.structure}></iso-folder-card>
      ${card(
        'Monitors',
        this.#monitors.render((items) => monitorTable(items, quiet('No monitors yet.'))),
        models.length > 0 && this.#offer('New monitor', '/monitors/new'),
      )}
      ${card(
        'Datasets',
        this.#datasets.render((items) => datasetTable(items, noData)),
        this.#offer('Upload a file', '/datasets/upload'),
      )}
      <div class="columns">
        ${card(
          'Models',
          this.#models.render((items) => modelTable(items, { empty: quiet('No models yet.'), brief: true })),
          datasets.length > 0 && this.#offer('Fit a model', '/fit', { structure: null, dataset: datasets[0].id }),
        )}
        ${card(
          'Runs',
          this.#runs.render((items) => runTable(items, { empty: quiet('No runs yet.'), brief: true })),
        )}
      </div>`;
  }

  /** @param {StructureState} state */
  #watch(state) {
    const live = [this.#state, this.#open, this.#unseen, this.#monitors];
    const options = { monitors: this.#monitors.items, changed: () => Promise.all(live.map((list) => list.reload())) };
    return html`${stateFigures(state)} ${alarmCard('Open alarms', this.#open, options)}
    ${this.#unseen.items?.length === 0 ? nothing : alarmCard('Ended, and not acknowledged', this.#unseen, options)}`;
  }
}

/** @param {Dataset[]} datasets @param {unknown} empty */
const datasetTable = (datasets, empty) =>
  table(
    'Datasets',
    datasets,
    [
      {
        label: 'Name',
        cell: ({ id, name, simulated }) => html`${nameCell(name, path`#/datasets/${id}`)} ${simulatedBadge(simulated)}`,
      },
      { label: 'Rows', numeric: true, cell: ({ rows }) => formatCount(rows) },
      { label: 'Channels', numeric: true, cell: ({ channels }) => formatCount(channels.length) },
      { label: 'Latest row', cell: ({ timed, end }) => nowrap(timed ? formatTime(end) : 'no times') },
    ],
    { empty },
  );

define('iso-structure-today', Today);
