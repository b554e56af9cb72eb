import { html } from 'lit';
import { get, path, withQuery } from '../../client/http.js';
import { Component, define } from '../../ui/component.js';
import { Resource } from '../../ui/resource.js';

const TREND_ROWS = 2000;

/** A monitor's last rows in a table's cell: the statistic on a log scale, with the limit as the line across. */
class Trend extends Component {
  static properties = { monitor: {} };

  /** @type {Resource<import('../../client/datasets.js').Summary>} */
  #summary = new Resource(
    this,
    () => this.monitor?.latest && [this.monitor.id, this.monitor.rows, this.monitor.lastArrival],
    {
      load: ([id, rows], signal) => {
        const query = {
          channels: ['statistic', 'statisticLimit'],
          points: 80,
          fromRow: Math.max(0, rows - TREND_ROWS),
        };
        return get(withQuery(path`/monitors/${id}/chart`, query), signal);
      },
    },
  );

  constructor() {
    super();
    /** @type {import('../../client/monitors.js').Monitor | undefined} */
    this.monitor = undefined;
  }

  render() {
    const [values, limits] = this.#summary.value?.channels ?? [];
    if (!values) return '–';
    const outline = values.max.map((value, at, all) => {
      if (value === null) return '';
      const decades = Math.max(-1, Math.min(1, Math.log10(value / (limits.max[at] ?? 1))));
      return `${all[at - 1] == null ? 'M' : 'L'}${(100 * at) / Math.max(1, all.length - 1)} ${10 - 9 * decades}h0`;
    });
    return html`<svg class="sparkline" viewBox="0 0 100 20" preserveAspectRatio="none" aria-hidden="true">
      <path class="limit" d="M0 10H100" />
      <path d=${outline.join('')} />
    </svg>`;
  }
}

define('iso-trend', Trend);
