import { html, nothing } from 'lit';
import { href, hrefWith } from '../../app/router.js';
import { can } from '../../app/session.js';
import { extentOf, rangeFromQuery } from '../../charts/range.js';
import { getChannels } from '../../client/datasets.js';
import { get, path, post } from '../../client/http.js';
import { refOf } from '../../client/models.js';
import { LIVE } from '../../client/monitors.js';
import { curlOf } from '../../client/requests.js';
import { Action } from '../../ui/action.js';
import { define } from '../../ui/component.js';
import {
  capitalise,
  formatAgo,
  formatCount,
  formatDuration,
  formatList,
  formatNumber,
  formatTime,
  toIso,
} from '../../ui/format.js';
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
import { nameCell, nowrap, table } from '../../ui/table.js';
import { View } from '../../ui/view.js';
import '../control-chart/control-chart.js';
import { describeRule, leadingOutputs, onChart, queryFor } from '../control-chart/episodes.js';
import { modelDoubts } from '../control-chart/model-doubts.js';
import { describeChart, monitorStatistic, referencePeriod } from '../control-chart/subject.js';
import { acknowledgement, alarmTable } from './alarm-table.js';
import { acceptLevel, deleteMonitor, pause, refit } from './monitor-actions.js';
import { statusBadge, STATUSES } from './status.js';

/** @import { Dataset } from '../../client/datasets.js' */
/** @import { AcceptedLevel, Alarm, Monitor } from '../../client/monitors.js' */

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
  #fittedChannels = new Resource(this, () => this.#model.value && [this.#model.value.provenance?.dataset.id], {
    load: getChannels,
  });
  /** @type {Listing<Alarm>} */
  #alarms = new Listing(this, () => this.#monitor.value && `${this.#route}/alarms`, { every: LIVE, whole: true });
  /** @type {Listing<{ comment: string, pausedAt: string, pausedBy: string, resumedAt: string | null }>} */
  #pauses = new Listing(this, () => this.#monitor.value?.paused && `${this.#route}/pauses`, { whole: true });
  /** @type {Listing<AcceptedLevel>} */
  #levels = new Listing(this, () => this.#monitor.value && `${this.#route}/accepted-levels`, { whole: true });
  #resuming = new Action(this);

  get #route() {
    return path`/monitors/${this.params.id}`;
  }

  #reload = () => Promise.all([this.#monitor.reload(), this.#alarms.reload(), this.#levels.reload()]);

  /** @param {Monitor} monitor @param {string} [size] */
  #acceptButton(monitor, size = '') {
    const drift = this.#alarms.items?.find(({ kind, open }) => kind === 'drift' && open);
    const accept = () => acceptLevel(monitor, drift).then(this.#reload);
    return html`<button class=${size} @click=${accept}>Accept the present level</button>`;
  }

  render() {
    return this.#monitor.render(
      (monitor) =>
        html`${this.#header(monitor)} ${this.#resuming.renderError()} ${this.#pauseNote()} ${this.#alarmNotes(monitor)}
        ${warningList('This monitor needs attention', monitor.warnings)}
        ${modelDoubts(this.#model.value, monitor.chart)} ${stats(figuresOf(monitor))}
        ${this.#readings.render((readings) => this.#content(monitor, readings))}`,
    );
  }

  /** @param {Monitor} monitor */
  #header(monitor) {
    const { name, model, modelInUse, dataset, paused } = monitor;
    const version = refOf(modelInUse);
    const follows = model === version || model === modelInUse.id ? '' : `, as ${model}`;
    const readings = this.#readings.value;
    const resume = () => this.#resuming.run(() => post(`${this.#route}/resume`).then(this.#reload));
    const askRefit = () =>
      readings && refit(monitor, rangeFromQuery(this.query, true) ?? extentOf(readings), this.#alarms.items ?? []);
    return pageHeader({
      title: name,
      crumbs: [['Monitors', '#/monitors']],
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
              html`<button ?disabled=${!readings?.rows} @click=${askRefit}>Refit</button>`,
              moreMenu([
                linkButton('Upload readings', this.#uploadLink(monitor)),
                monitor.latest?.drift != null && this.#acceptButton(monitor),
                linkButton('Settings', `#${this.#route}/settings`),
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

  /** What is open and still unseen stands at the top, and drift until it is accepted or has passed.
   * @param {Monitor} monitor */
  #alarmNotes(monitor) {
    return this.#alarms.items
      ?.filter((alarm) => alarm.open && (!alarm.acknowledgement || alarm.kind === 'drift'))
      .map((alarm) => {
        const title = `${capitalise(alarm.kind)} alarm since ${formatTime(alarm.start)}`;
        return callout(
          alarm.kind === 'structural' ? 'bad' : 'warn',
          null,
          html`<div class="row spread">
            <span><strong>${title}</strong>${causeOf(alarm)}</span>
            <span class="row">
              ${can('analyse') && !alarm.acknowledgement ? acknowledgement(alarm, this.#reload) : nothing}
              ${can('analyse') && alarm.kind === 'drift' && monitor.latest?.drift != null ? this.#acceptButton(monitor, 'small') : nothing}
            </span>
          </div>`,
        );
      });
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
    )}
    ${this.#levels.items?.length ? card('Accepted levels', levelTable(this.#levels.items)) : nothing}`;
  }

  /** @param {Monitor} monitor @param {Dataset} readings @returns {import('../control-chart/subject.js').Subject} */
  #subject({ chart, modelInUse }, readings) {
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
      channels: [...readings.channels, ...(this.#fittedChannels.value ?? [])],
      reference: model ? referencePeriod(model.reference) : [],
      ...onChart(this.#alarms.items ?? [], extent.to),
      accepted: this.#levels.items?.map(({ rowTime }) => Date.parse(rowTime)),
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
      ],
    );
  }
}

/** @param {Alarm} alarm */
function causeOf(alarm) {
  if (alarm.channels.length === 0) return '';
  return alarm.kind === 'drift'
    ? `. The level has moved: ${formatList(leadingOutputs(alarm))}.`
    : `. ${alarm.channels[0].name} contributes most.`;
}

/** @param {AcceptedLevel[]} levels */
const levelTable = (levels) =>
  table('Accepted levels', levels.toReversed(), [
    { label: 'Level at', cell: ({ rowTime }) => nowrap(formatTime(rowTime)) },
    { label: 'Reason', cell: ({ comment }) => nameCell(comment) },
    { label: 'By', cell: ({ acceptedBy, acceptedAt }) => `${acceptedBy}, ${formatTime(acceptedAt)}` },
  ]);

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
      note: latest && `limit ${formatNumber(latest.statisticLimit)}`,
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
