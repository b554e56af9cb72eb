import { html } from 'lit';
import '../../charts/chart.js';
import { path, withQuery } from '../../client/http.js';
import { conditionsOf, namesWithRole } from '../../client/suggestions.js';
import { channelChoices, channelLabel, channelTitle } from '../../ui/channel-names.js';
import { define } from '../../ui/component.js';
import { picker } from '../../ui/fields.js';
import { formatCount, formatTime } from '../../ui/format.js';
import { Panel, toolbar } from '../../ui/panel.js';
import { Resource } from '../../ui/resource.js';
import { emptyState } from '../../ui/states.js';

/** @import { Channel, Dataset, Relation } from '../../client/datasets.js' */

const PER_PAGE = 12;

/** Each channel of a dataset against one of them, a page of plots at a time. */
class Relations extends Panel {
  static properties = { subject: {}, suggestion: {}, window: {} };

  /** @type {Resource<Relation>} */
  #relation = new Resource(this, () => {
    const channels = this.#page.shown.map(({ name }) => name);
    const query = { against: this.#against?.name, channels, bins: 30, points: 1500, ...this.window };
    return this.subject && channels.length > 0 && withQuery(path`/datasets/${this.subject.id}/relation`, query);
  });

  constructor() {
    super();
    /** @type {Dataset | undefined} */
    this.subject = undefined;
    /** @type {import('../../client/suggestions.js').Suggestion} */
    this.suggestion = { request: null, reasons: [], channels: [] };
    /** @type {import('../../client/http.js').Query} */
    this.window = {};
  }

  get #channels() {
    return this.subject?.channels ?? [];
  }

  /** @returns {Channel | undefined} */
  get #against() {
    const named = (/** @type {string | null} */ wanted) => this.#channels.find(({ name }) => name === wanted);
    return named(this.query.get('against')) ?? named(conditionsOf(this.suggestion)[0]) ?? this.#channels[0];
  }

  /** The likely outputs come first. */
  get #page() {
    const against = this.#against;
    const outputs = new Set(namesWithRole(this.suggestion, 'output'));
    const others = this.#channels
      .filter((channel) => channel !== against)
      .sort((a, b) => Number(outputs.has(b.name)) - Number(outputs.has(a.name)));
    return this.paged('first', 'Channels', others, PER_PAGE);
  }

  render() {
    if (this.#channels.length < 2)
      return html`<div class="card">${emptyState('This dataset has only one channel')}</div>`;
    const names = channelChoices({ channels: this.#channels });
    this.toggleAttribute('loading', this.#relation.loading);
    return html`${toolbar(
      picker('Confounder', names, this.#against?.name ?? null, (against) => this.choose({ against })),
      this.#page.control,
    )}
    ${this.#relation.render(
      (relation) =>
        html`<div class="columns small">${relation.channels.map((channel) => this.#chart(relation, channel))}</div>`,
    )}`;
  }

  /** @param {Relation} relation @param {Relation['channels'][number]} channel */
  #chart({ against, bins, points, rows }, { name, values, mean }) {
    const described = { channels: this.#channels };
    /** @type {import('../../charts/types.js').Plot} */
    const plot = {
      height: 220,
      x: { label: channelTitle(described, against) },
      y: { label: channelTitle(described, name) },
      series: [
        {
          label: points.length < rows ? `${formatCount(points.length)} of ${formatCount(rows)} rows` : 'Rows',
          style: 'points',
          faint: true,
          size: 1.5,
          points: points.map(({ at, row, time }, index) => ({
            x: at,
            y: values[index],
            note: time ? formatTime(time, { exact: true }) : `Row ${row}`,
          })),
        },
        {
          label: 'Mean in bins',
          colour: 'ink',
          points: bins.map(({ from, to }, index) => ({ x: (from + to) / 2, y: mean[index] })),
        },
      ],
    };
    return html`<iso-chart heading=${channelLabel(described, name)} .plot=${plot}></iso-chart>`;
  }
}

define('iso-relations', Relations);
