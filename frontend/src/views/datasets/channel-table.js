import { html, nothing } from 'lit';
import { hrefWith } from '../../app/router.js';
import { can } from '../../app/session.js';
import { extentOf, rangeToQuery } from '../../charts/range.js';
import { envelopeOf } from '../../charts/summary.js';
import { getSummary } from '../../client/datasets.js';
import { patch, path } from '../../client/http.js';
import { Component, define } from '../../ui/component.js';
import { ask } from '../../ui/dialog.js';
import { field, textOf } from '../../ui/fields.js';
import {
  counted,
  digitsFor,
  formatCount,
  formatDuration,
  formatNumber,
  formatPercent,
  formatPeriod,
} from '../../ui/format.js';
import { badge, card } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { actionsColumn, nameCell, nowrap, rowButton, table } from '../../ui/table.js';

/** @import { Channel, Dataset, Summary } from '../../client/datasets.js' */

const MOST_GAPS = 10;

/** A dataset's channels with their ranges and missing values, and its gaps in time. It fires `dataset-change` after an edit. */
class ChannelTable extends Component {
  static properties = { subject: {} };

  /** @type {Resource<Summary>} */
  #outlines = new Resource(this, () => this.subject, {
    load: ({ id, channels }, signal) =>
      getSummary(id, { points: Math.max(2, Math.min(120, Math.floor(60_000 / channels.length))) }, signal),
  });
  /** @type {Resource<Summary>} */
  #times = new Resource(this, () => this.subject?.timed && this.subject, {
    load: ({ id, channels }, signal) => getSummary(id, { channels: channels[0].name, points: 5000 }, signal),
  });

  constructor() {
    super();
    /** @type {Dataset | undefined} */
    this.subject = undefined;
  }

  render() {
    const dataset = this.subject;
    if (!dataset) return nothing;
    return html`<div class="stack">
      <div class="card channels">
        ${table('Channels', dataset.channels, [
          {
            label: 'Channel',
            cell: ({ name, label, min, max }) =>
              html`${nameCell(label ?? name, hrefWith({ tab: 'series', channels: name }))}
              ${label ? html`<small class="muted">${nameCell(name)}</small>` : nothing}
              ${min === max ? badge(min === null ? 'empty' : 'constant', 'warn') : nothing}`,
          },
          dataset.channels.some(({ unit }) => unit) && { label: 'Unit', cell: ({ unit }) => nowrap(unit ?? '') },
          dataset.channels.some(({ location }) => location) && {
            label: 'Location',
            cell: ({ location }) => nameCell(location ?? ''),
          },
          {
            label: dataset.timed ? 'Over time' : 'Over the rows',
            cell: (channel) => sparkline(dataset, channel, this.#outlines.value),
          },
          { label: 'Least', numeric: true, cell: ({ min, max }) => formatNumber(min, digitsFor(min, max)) },
          { label: 'Mean', numeric: true, cell: ({ min, mean, max }) => formatNumber(mean, digitsFor(min, max)) },
          { label: 'Greatest', numeric: true, cell: ({ min, max }) => formatNumber(max, digitsFor(min, max)) },
          {
            label: 'Missing',
            numeric: true,
            cell: ({ missing }) =>
              missing
                ? `${formatCount(missing)} (${formatPercent(missing / dataset.rows)})`
                : html`<span class="muted">none</span>`,
          },
          can('analyse') &&
            actionsColumn((channel) => rowButton('Edit', channel.name, () => this.#edit(dataset, channel))),
        ])}
      </div>
      ${dataset.timed ? card('Gaps in time', this.#times.render(gapTable)) : nothing}
    </div>`;
  }

  /** Sends only what was changed, so that it undoes nobody's edit. @param {Dataset} dataset @param {Channel} channel */
  #edit({ id }, channel) {
    /** @param {'label' | 'unit' | 'location'} name */
    const input = (name) => html`<input name=${name} maxlength="200" value=${channel[name] ?? ''} />`;
    ask({
      title: `Edit the channel “${channel.name}”`,
      content: [
        field('Label', input('label'), 'Pages show it. Files, models and the API keep the name.'),
        field('Unit', input('unit'), 'No value is converted.'),
        field('Location', input('location')),
      ],
      confirm: 'Save',
      action: async (form) => {
        const changes = /** @type {const} */ (['label', 'unit', 'location'])
          .filter((name) => (textOf(form, name) ?? null) !== channel[name])
          .map((name) => [name, textOf(form, name) ?? '']);
        if (changes.length === 0) return;
        await patch(path`/datasets/${id}`, { channels: [{ name: channel.name, ...Object.fromEntries(changes) }] });
        this.emit('dataset-change');
      },
    });
  }
}

/** @param {Dataset} dataset @param {Channel} channel @param {Summary | undefined} summary */
function sparkline(dataset, { name, min, max }, summary) {
  const { from, to } = extentOf(dataset);
  const height = (/** @type {number} */ value) =>
    (19 - (18 * (value - (min ?? 0))) / ((max ?? 0) - (min ?? 0) || 1)).toFixed(1);
  const points = summary ? envelopeOf(summary, name) : [];
  const outline = points.map(({ x, low, high }, index) => {
    if (low == null || high == null) return '';
    const left = ((100 * (x - from)) / (to - from)).toFixed(1);
    return `${points[index - 1]?.low == null ? 'M' : 'L'}${left} ${height(low)}V${height(high)}`;
  });
  return html`<svg class="sparkline" viewBox="0 0 100 20" preserveAspectRatio="none" aria-hidden="true">
    <path d=${outline.join('')} />
  </svg>`;
}

/** @param {Summary} summary */
function gapTable({ buckets, exact }) {
  const millis = (/** @type {string | null} */ time) => Date.parse(time ?? '');
  const steps = buckets
    .slice(1)
    .map((bucket, before) => (millis(bucket.time) - millis(buckets[before].time)) / buckets[before].rows);
  const step = steps.toSorted((a, b) => a - b)[Math.floor(steps.length / 2)];
  const gaps = buckets
    .flatMap((bucket, at) =>
      bucket.gapBefore ? [{ from: millis(buckets[at - 1].lastTime), to: millis(bucket.time) }] : [],
    )
    .sort((a, b) => b.to - b.from - (a.to - a.from));
  const resolution = (2 * (millis(buckets[buckets.length - 1].lastTime) - millis(buckets[0].time))) / 5000;
  const found = gaps.length === 0 ? 'No gaps were found' : `${counted(gaps.length, 'gap')} found, the longest first`;
  return html`<p class="muted">
      ${step ? `Rows usually lie ${formatDuration(step)} apart.` : ''} ${found}.
      ${exact ? '' : `Those shorter than ${formatDuration(resolution)} may show only on zooming in.`}
    </p>
    ${
      gaps.length === 0
        ? nothing
        : table('Gaps in time', gaps.slice(0, MOST_GAPS), [
            {
              label: 'No rows from',
              cell: ({ from, to }) => {
                const around = rangeToQuery({ from: 3 * from - 2 * to, to: 3 * to - 2 * from }, true);
                return html`<a class="nowrap" href=${hrefWith({ tab: 'series', ...around })}
                  >${formatPeriod(from, to)}</a
                >`;
              },
            },
            { label: 'Length', numeric: true, cell: ({ from, to }) => formatDuration(to - from) },
          ])
    }`;
}

define('iso-channel-table', ChannelTable);
