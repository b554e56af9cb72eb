import { html, nothing } from 'lit';
import { hrefWith, navigate } from '../../app/router.js';
import '../../charts/chart.js';
import { likelyTemperature } from '../../client/datasets.js';
import { path, withQuery } from '../../client/http.js';
import { Component, define } from '../../ui/component.js';
import { picker } from '../../ui/fields.js';
import { formatCount, formatTime, withUnit } from '../../ui/format.js';
import { Resource } from '../../ui/resource.js';
import { emptyState } from '../../ui/states.js';

/** @import { Channel, Dataset, Relation } from '../../client/datasets.js' */

const PER_PAGE = 12;

/** Each channel of a dataset against one of them, a page of plots at a time. */
class Relations extends Component {
  static properties = { subject: {}, window: {}, query: {} };

  /** @type {Resource<Relation>} */
  #relation = new Resource(this, () => {
    const channels = this.#others.slice(this.#first, this.#first + PER_PAGE).map(({ name }) => name);
    const query = { against: this.#against?.name, channels, bins: 30, points: 1500, ...this.window };
    return this.subject && channels.length > 0 && withQuery(path`/datasets/${this.subject.id}/relation`, query);
  });

  constructor() {
    super();
    /** @type {Dataset | undefined} */
    this.subject = undefined;
    /** @type {import('../../client/http.js').Query} */
    this.window = {};
    this.query = new URLSearchParams();
  }

  get #channels() {
    return this.subject?.channels ?? [];
  }

  /** @returns {Channel | undefined} */
  get #against() {
    const channels = this.#channels;
    return (
      channels.find(({ name }) => name === this.query.get('against')) ?? likelyTemperature(channels) ?? channels[0]
    );
  }

  /** Other temperatures come last: they are seldom outputs. */
  get #others() {
    const against = this.#against;
    const isTemperature = (/** @type {Channel} */ channel) => Number(likelyTemperature([channel]) !== undefined);
    return this.#channels.filter((channel) => channel !== against).sort((a, b) => isTemperature(a) - isTemperature(b));
  }

  get #first() {
    const first = Number(this.query.get('first'));
    return first > 0 && first < this.#others.length ? first : 0;
  }

  render() {
    const count = this.#others.length;
    if (count === 0) return html`<div class="card">${emptyState('This dataset has only one channel')}</div>`;
    const choose = (/** @type {string} */ key) => (/** @type {string} */ value) =>
      navigate(hrefWith({ [key]: value }), { replace: true });
    /** @type {[string, string][]} */
    const pages = Array.from({ length: Math.ceil(count / PER_PAGE) }, (_, page) => [
      String(page * PER_PAGE),
      `${page * PER_PAGE + 1} to ${Math.min(count, (page + 1) * PER_PAGE)} of ${count}`,
    ]);
    this.toggleAttribute('loading', this.#relation.loading);
    return html`<div class="stack">
      <div class="row">
        ${picker(
          'Confounder',
          this.#channels.map(({ name }) => name),
          this.#against?.name ?? null,
          choose('against'),
        )}
        ${pages.length > 1 ? picker('Channels', pages, String(this.#first), choose('first')) : nothing}
      </div>
      ${this.#relation.render(
        (relation) =>
          html`<div class="columns small">${relation.channels.map((channel) => this.#chart(relation, channel))}</div>`,
      )}
    </div>`;
  }

  /** @param {Relation} relation @param {Relation['channels'][number]} channel */
  #chart({ against, bins, points, rows }, { name, values, mean }) {
    const unitOf = (/** @type {string} */ wanted) => this.#channels.find((channel) => channel.name === wanted)?.unit;
    /** @type {import('../../charts/types.js').Plot} */
    const plot = {
      height: 220,
      x: { label: withUnit(against, unitOf(against)) },
      y: { label: withUnit(name, unitOf(name)) },
      series: [
        {
          label: points.length < rows ? `${formatCount(points.length)} of ${formatCount(rows)} rows` : 'Rows',
          style: 'points',
          faint: true,
          size: 1.5,
          points: points.map(({ at, row, time }, index) => ({
            x: at,
            y: values[index],
            note: time ? formatTime(time) : `Row ${row}`,
          })),
        },
        {
          label: 'Mean in bins',
          colour: 'ink',
          points: bins.map(({ from, to }, index) => ({ x: (from + to) / 2, y: mean[index] })),
        },
      ],
    };
    return html`<iso-chart heading=${name} .plot=${plot}></iso-chart>`;
  }
}

define('iso-relations', Relations);
