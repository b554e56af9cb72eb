import { html, nothing } from 'lit';
import { href, hrefWith } from '../../app/router.js';
import { can } from '../../app/session.js';
import { extentOf } from '../../charts/range.js';
import { getChannels } from '../../client/datasets.js';
import { get, path, post, withQuery } from '../../client/http.js';
import { refOf } from '../../client/models.js';
import { LIVE } from '../../client/monitors.js';
import { curlOf } from '../../client/requests.js';
import { Action } from '../../ui/action.js';
import { define } from '../../ui/component.js';
import { formatAgo, formatCount, formatDuration, formatNumber, formatTime, toIso } from '../../ui/format.js';
import { icon } from '../../ui/icons.js';
import { Listing } from '../../ui/listing.js';
import { moreMenu } from '../../ui/menu.js';
import {
  callout,
  card,
  downloadButton,
  linkButton,
  pageHeader,
  simulatedBadge,
  snippet,
  stats,
  warningList,
} from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { emptyState } from '../../ui/states.js';
import { View } from '../../ui/view.js';
import '../control-chart/control-chart.js';
import { describeRule, onChart, queryFor } from '../control-chart/episodes.js';
import { modelDoubts } from '../control-chart/model-doubts.js';
import { describeChart, monitorStatistic, referencePeriod } from '../control-chart/subject.js';
import '../folders/folder-card.js';
import { watchButton } from '../folders/folder-words.js';
import { structureCrumb } from '../structures/structure-names.js';
import { move } from '../structures/transfers.js';
import { alarmNotes, isClear, sensorReplaced } from './alarm-notes.js';
import { alarmTable } from './alarm-table.js';
import { limitsCard } from './limits.js';
import { acceptLevel, deleteMonitor, pause } from './monitor-actions.js';
import { statusBadge, STATUSES } from './status.js';
import { MARKED, marksOf, timelineTable } from './timeline.js';

/** @import { Dataset } from '../../client/datasets.js' */
/** @import { Alarm, Monitor, MonitorEvent } from '../../client/monitors.js' */

/** A monitor's status, control chart and alarms, which update by themselves. */
class MonitorView extends View {
  /** @type {Resource<Monitor>} */
  #monitor = new Resource(this, () => this.#route, { every: LIVE });
  /** @type {Resource<Dataset>} */
  #readings = new Resource(
    this,
    () => this.#monitor.value && [this.#monitor.value.dataset, this.#monitor.value.lastArrival],
    {
      load: ([id], signal) => get(path`/datasets/${id}`, signal),
      every: LIVE,
    },
  );
  /** @type {Resource<import('../../client/models.js').Model>} */
  #model = new Resource(this, () => this.#monitor.value && path`/models/${this.#monitor.value.modelInUse.id}`);
  #fittedChannels = new Resource(this, () => this.#model.value && [this.#model.value.referenceDataset], {
    load: getChannels,
  });
  /** @type {Listing<Alarm>} */
  #alarms = new Listing(this, () => this.#monitor.value && `${this.#route}/alarms`, { every: LIVE, whole: true });
  /** @type {Listing<{ comment: string, pausedAt: string, pausedBy: string, resumedAt: string | null }>} */
  #pauses = new Listing(this, () => this.#monitor.value?.paused && `${this.#route}/pauses`, { whole: true });
  /** @type {Listing<MonitorEvent>} */
  #timeline = new Listing(this, () => this.#monitor.value && `${this.#route}/timeline`, { every: LIVE, limit: 20 });
  /** @type {Listing<MonitorEvent>} */
  #marked = new Listing(this, () => this.#monitor.value && withQuery(`${this.#route}/timeline`, { type: MARKED }), {
    every: LIVE,
    whole: true,
  });
  #resuming = new Action(this);

  get #route() {
    return path`/monitors/${this.params.id}`;
  }

  #reload = () =>
    Promise.all([
      this.#monitor.reload(),
      this.#readings.reload(),
      this.#alarms.reload(),
      this.#timeline.reload(),
      this.#marked.reload(),
    ]);

  /** @param {Monitor} monitor */
  #acceptButton(monitor) {
    const drift = this.#alarms.items?.find(({ kind, open }) => kind === 'drift' && open);
    return html`<button @click=${() => acceptLevel(monitor, drift).then(this.#reload)}>
      Accept the present level
    </button>`;
  }

  render() {
    return this.#monitor.render((monitor) => this.#page(monitor));
  }

  /** @param {Monitor} monitor */
  #header(monitor) {
    const { name, model, modelInUse, dataset, paused } = monitor;
    const version = refOf(modelInUse);
    const follows = model === version || model === modelInUse.id ? '' : `, as ${model}`;
    const readings = this.#readings.value;
    const resume = () => this.#resuming.run(() => post(`${this.#route}/resume`).then(this.#reload));
    return pageHeader({
      title: name,
      crumbs: [...structureCrumb(monitor), ['Monitors', '#/monitors']],
      badges: [statusBadge(monitor), simulatedBadge(this.#model.value?.simulated)],
      subtitle: html`<a href=${path`#/models/${modelInUse.id}`}>${version}</a>${follows} ·
        ${describeChart(monitor.chart)} · <a href=${path`#/datasets/${dataset}`}>Readings</a>`,
      actions: [
        downloadButton('Export scores', `${this.#route}/export`),
        can('analyse')
          ? [
              paused
                ? html`<button class="primary" aria-busy=${this.#resuming.busy} @click=${resume}>
                    ${icon('play')} Resume
                  </button>`
                : html`<button @click=${() => pause(monitor).then(this.#reload)}>${icon('pause')} Pause</button>`,
              readings?.rows
                ? linkButton(
                    'Refit',
                    href(`${this.#route}/refit`, { from: this.query.get('from'), to: this.query.get('to') }),
                  )
                : nothing,
              moreMenu([
                linkButton('Upload readings', this.#uploadLink(monitor)),
                watchButton(dataset),
                monitor.latest?.drift != null && this.#acceptButton(monitor),
                !!readings?.rows &&
                  html`<button @click=${() => sensorReplaced(monitor, modelInUse.outputs[0]).then(this.#reload)}>
                    A sensor was replaced…
                  </button>`,
                linkButton('Settings', `#${this.#route}/settings`),
                html`<button @click=${() => move('monitor', monitor).then(this.#reload)}>Move to a structure</button>`,
                html`<button class="danger" @click=${() => deleteMonitor(monitor)}>Delete</button>`,
              ]),
            ]
          : nothing,
      ],
    });
  }

  /** @param {Monitor} monitor */
  #uploadLink({ id, dataset }) {
    return href(path`/datasets/${dataset}/append`, { monitor: id });
  }

  get #described() {
    return { channels: [...(this.#readings.value?.channels ?? []), ...(this.#fittedChannels.value ?? [])] };
  }

  /** What is amiss stands above the figures. Doubts about the model give way to a clear alarm. @param {Monitor} monitor */
  #page(monitor) {
    const alarms = this.#alarms.items ?? [];
    const aside = alarms.some(isClear);
    const doubts = modelDoubts(this.#model.value, monitor.chart, { aside });
    return html`${this.#header(monitor)} ${this.#resuming.renderError()}
    ${alarmNotes(alarms, { monitor, described: this.#described, changed: this.#reload })} ${this.#pauseNote()}
    ${warningList('This monitor needs attention', monitor.warnings)} ${aside ? nothing : doubts}
    ${stats(figuresOf(monitor))} ${this.#readings.render((readings) => this.#content(monitor, readings))}
    ${aside ? doubts : nothing}`;
  }

  #pauseNote() {
    const current = this.#pauses.items?.find(({ resumedAt }) => !resumedAt);
    return current
      ? callout('neutral', `Paused by ${current.pausedBy} on ${formatTime(current.pausedAt)}`, current.comment)
      : nothing;
  }

  /** @param {Monitor} monitor @param {Dataset} readings */
  #content(monitor, readings) {
    const last = extentOf(readings).to;
    const alarms = this.#alarms.render((items) =>
      alarmTable(items.toReversed(), {
        link: (alarm) => hrefWith(alarm.kind === 'stale' ? { from: null, to: null } : queryFor(alarm, last)),
        changed: this.#reload,
        described: this.#described,
        empty: emptyState('No alarms'),
      }),
    );
    return html`${
        readings.rows === 0
          ? this.#firstReadings(monitor)
          : html`<iso-control-chart
              .subject=${this.#subject(monitor, readings)}
              .query=${this.query}
            ></iso-control-chart>`
      }
      ${card(
        'Alarms',
        html`<p class="muted">${describeRule(monitor.rule)}</p>
          ${alarms}`,
        downloadButton('Export alarms', `${this.#route}/alarms/export`),
      )}
      <iso-folder-card .feeding=${monitor.dataset}></iso-folder-card>
      ${limitsCard({ monitor, described: this.#described, means: meansOf(this.#model.value), changed: this.#reload })}
      ${card(
        'Timeline',
        this.#timeline.render((events) => timelineTable(events, extentOf(readings))),
      )}`;
  }

  /** @param {Monitor} monitor @param {Dataset} readings @returns {import('../control-chart/subject.js').Subject} */
  #subject({ chart, modelInUse, limits }, readings) {
    const extent = extentOf(readings);
    const model = this.#model.value;
    return {
      route: this.#route,
      scores: `${this.#route}/scores`,
      revision: [readings.checksum, readings.correctedAt],
      extent,
      timed: true,
      statistic: monitorStatistic(chart),
      outputs: modelInUse.outputs,
      banded: true,
      confounders: modelInUse.confounders,
      units: model?.units ?? {},
      ...this.#described,
      reference: model ? referencePeriod(model.reference) : [],
      ...onChart(this.#alarms.items ?? [], extent.to),
      limits,
      marks: marksOf(this.#marked.items ?? []),
    };
  }

  /** @param {Monitor} monitor */
  #firstReadings(monitor) {
    const { outputs, confounders, covariates } = monitor.modelInUse;
    const values = Object.fromEntries([...confounders, ...covariates, ...outputs].map((name) => [name, null]));
    const rows = [{ time: toIso(Math.floor(Date.now() / 3_600_000) * 3_600_000), values }];
    return card(
      'Send the first readings',
      html`<p>
          Your platform posts rows as they arrive, with a number in the place of each null. It needs a token with the
          role ingest, which an admin creates.
        </p>
        ${snippet(curlOf(`${this.#route}/observations`, { rows }))}`,
      [
        can('admin') ? html`<a class="button small" href="#/admin/tokens">Tokens</a>` : nothing,
        can('analyse')
          ? html`<a class="button small" href=${this.#uploadLink(monitor)}>Upload a file instead</a>`
          : nothing,
        can('analyse') ? watchButton(monitor.dataset, 'small') : nothing,
      ],
    );
  }
}

/** @param {import('../../client/models.js').Model} [model] */
const meansOf = (model) => Object.fromEntries(model?.outputs.map((name, at) => [name, model.referenceMeans[at]]) ?? []);

/** @param {Monitor} monitor @returns {Parameters<typeof stats>[0]} */
function figuresOf({
  status,
  latest,
  chart,
  lastRow,
  lastArrival,
  staleAfter,
  openAlarms,
  unacknowledgedAlarms,
  rows,
}) {
  const { label, tone, meaning } = STATUSES[status];
  return [
    { label: 'Status', value: label, tone, note: meaning },
    {
      label: `Latest ${monitorStatistic(chart).symbol}`,
      value: formatNumber(latest?.statistic),
      tone: latest?.exceeded ? 'bad' : undefined,
      note: latest && `limit ${formatNumber(latest.statisticLimit)}, at ${formatTime(latest.time)}`,
    },
    {
      label: 'Open alarms',
      value: formatCount(openAlarms),
      note: unacknowledgedAlarms > 0 && `${formatCount(unacknowledgedAlarms)} unacknowledged, open or ended`,
    },
    {
      label: 'Last arrival',
      value: formatAgo(lastArrival),
      note: staleAfter && `stale after ${formatDuration(staleAfter)}`,
    },
    { label: 'Rows', value: formatCount(rows), note: lastRow && `to ${formatTime(lastRow)}` },
  ];
}

export default define('iso-monitor', MonitorView);
