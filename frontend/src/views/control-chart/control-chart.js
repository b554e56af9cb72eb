import { html, nothing } from 'lit';
import { hrefWith, navigate } from '../../app/router.js';
import { rangeFromQuery, rangeToQuery } from '../../charts/range.js';
import '../../charts/time-series.js';
import { get, withQuery } from '../../client/http.js';
import { findPeak } from '../../client/scores.js';
import { Action } from '../../ui/action.js';
import { channelChoices } from '../../ui/channel-names.js';
import { define } from '../../ui/component.js';
import { picker, segmented } from '../../ui/fields.js';
import { formatCount } from '../../ui/format.js';
import { Panel } from '../../ui/panel.js';
import { card } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { emptyState } from '../../ui/states.js';
import { sourceOfOutputs } from './output-plots.js';
import { plotAgainstConfounder, sourceOverTime } from './plots.js';
import { rowDetail } from './row-detail.js';

/** @import { Pick, Range } from '../../charts/types.js' */
/** @import { Query } from '../../client/http.js' */
/** @import { Subject } from './subject.js' */

const DIFFERENCES_PER_PAGE = 8;

/**
 * The control chart of a run or a monitor, its outputs in their units, and the detail of one row. Its state is the view's
 * `query`: the range, `scale`, `against`, the `output` or the page of `differences` shown, and the chosen row as `row` or
 * `time`. Until a row is chosen, it explains the highest in sight.
 */
class ControlChart extends Panel {
  static properties = { subject: {}, loaded: { state: true } };

  /** @type {Resource<import('../../client/datasets.js').Relation>} */
  #relation = new Resource(this, () => this.subject && [this.subject.revision, this.#relationRoute(this.subject)], {
    load: ([, route], signal) => get(route, signal),
  });
  /** @type {Resource<import('../../client/scores.js').Score | null>} */
  #score = new Resource(this, () => this.subject && [this.subject.revision, this.#chosen ?? this.#window], {
    load: async (_key, signal) => {
      const { route, scores, statistic } = /** @type {Subject} */ (this.subject);
      const from = this.#chosen ?? { fromRow: (await findPeak(route, statistic.value, this.#window, signal))?.row };
      return (
        (await get(withQuery(scores, { ...(this.#chosen ? {} : this.#window), ...from, limit: 1 }), signal)).items[0] ??
        null
      );
    },
  });
  #picking = new Action(this);

  constructor() {
    super();
    /** @type {Subject | undefined} */
    this.subject = undefined;
    /** The window that the chart over time has loaded. @type {Query | undefined} */
    this.loaded = undefined;
  }

  get #range() {
    return rangeFromQuery(this.query, this.subject?.timed ?? true);
  }

  /** The parts beneath the chart may read every row in sight, so they wait for it and do not slow a zoom down. */
  get #window() {
    return this.loaded ?? this.#asked;
  }

  get #asked() {
    return rangeToQuery(this.#range, this.subject?.timed ?? true);
  }

  get #chosen() {
    const [fromRow, from] = [this.query.get('row'), this.query.get('time')];
    return fromRow ? { fromRow } : from ? { from } : null;
  }

  /** @param {Subject} subject */
  #against({ confounders }) {
    const index = Number(this.query.get('against'));
    return index in confounders ? index : 0;
  }

  /** @param {Subject} subject */
  #relationRoute(subject) {
    const { value, limit, flag } = subject.statistic;
    const query = { against: `at:${this.#against(subject)}`, channels: [value, limit, flag], bins: 40, points: 2500 };
    return withQuery(`${subject.route}/relation`, { ...query, ...this.#window });
  }

  render() {
    const { subject } = this;
    if (!subject) return nothing;
    const log = this.query.get('scale') !== 'linear';
    this.toggleAttribute('loading', this.#picking.busy || this.#score.loading || this.#relation.loading);
    return html`<iso-time-series
        @plot-pick=${this.#pick}
        heading="Control chart"
        .note=${html`<span class="no-print">Drag to zoom. Click a point to see which outputs caused it.</span>`}
        .controls=${segmented('Scale', { log: 'Log', linear: 'Linear' }, log ? 'log' : 'linear', (scale) => this.choose({ scale }))}
        .source=${sourceOverTime(subject, { log, marked: this.#marked })}
        .range=${this.#range}
        @range-load=${() => (this.loaded = this.#asked)}
        @range-change=${this.#zoom}
      ></iso-time-series>
      ${subject.outputs.length > 0 ? this.#outputs(subject) : nothing}
      <div class="columns detail" @plot-pick=${this.#pick}>
        ${card(
          this.#chosen ? 'Chosen row' : 'Highest row in sight',
          html`${this.#picking.renderError()}
          ${this.#score.render((score) => (score ? rowDetail(score, subject) : emptyState('No rows in this period')))}`,
          this.#chosen &&
            html`<button class="quiet small" @click=${() => this.choose({ row: null, time: null })}>Clear</button>`,
        )}
        ${this.#relation.render((relation) => this.#againstConfounder(subject, relation, log))}
      </div>`;
  }

  /** One output with its difference, or the differences of several. @param {Subject} subject */
  #outputs(subject) {
    const { outputs, leading, banded } = subject;
    const output =
      outputs.find((name) => name === this.query.get('output')) ??
      outputs.find((name) => name === leading) ??
      outputs[0];
    const all = this.query.has('differences') && outputs.length > 1;
    const page = this.paged('differences', 'Outputs', outputs, DIFFERENCES_PER_PAGE);
    const views = segmented(
      'Outputs shown',
      { one: 'One output', all: 'All differences' },
      all ? 'all' : 'one',
      (view) => this.choose({ differences: view === 'all' ? 0 : null }),
    );
    const which = all
      ? page.control
      : picker('Output', channelChoices(subject, outputs), output, (name) => this.choose({ output: name }));
    return html`<iso-time-series
      @plot-pick=${this.#pick}
      heading="Measured against expected"
      note=${banded ? 'A healthy output leaves its band only now and then.' : 'This run has no bands, and only mean differences until you zoom in. Score the dataset again for both.'}
      .controls=${outputs.length > 1 && html`${views} ${which}`}
      .source=${sourceOfOutputs(subject, { outputs: all ? page.shown : [output], measured: !all, marked: this.#marked })}
      .range=${this.#range}
      @range-change=${this.#zoom}
    ></iso-time-series>`;
  }

  /** @param {CustomEvent<Range | null>} event */
  #zoom({ detail }) {
    navigate(hrefWith(rangeToQuery(detail, this.subject?.timed ?? true)));
  }

  /** The chosen row's place on the x axis. */
  get #marked() {
    const score = this.#chosen && this.#score.value;
    return score ? (score.time ? Date.parse(score.time) : score.row) : undefined;
  }

  /** @param {Subject} subject @param {import('../../client/datasets.js').Relation} relation @param {boolean} log */
  #againstConfounder(subject, relation, log) {
    const { confounders } = subject;
    const against = this.#against(subject);
    const sample =
      relation.points.length < relation.rows ? ` Dots: a sample of ${formatCount(relation.points.length)} rows.` : '';
    return html`<iso-chart
      heading="Against ${confounders[against]}"
      note="Healthy rows should show no trend.${sample}"
      .controls=${
        confounders.length > 1 &&
        picker('Confounder', Object.entries(confounders), String(against), (index) => this.choose({ against: index }))
      }
      .plot=${plotAgainstConfounder(subject, relation, log)}
    ></iso-chart>`;
  }

  /** A point may stand for many rows; the highest of them is chosen. @param {CustomEvent<Pick>} event */
  #pick({ detail: { point } }) {
    const { subject } = this;
    if (!subject || !point.ref) return;
    this.#picking.run(async () => {
      const peak = await findPeak(subject.route, subject.statistic.value, /** @type {Query} */ (point.ref));
      if (!peak) return;
      // Late rows shift a monitor's row numbers, so there a link names the time.
      this.choose(subject.statistic.paused ? { row: null, time: peak.time } : { row: peak.row, time: null });
      this.querySelector('.detail h2')?.scrollIntoView({ block: 'nearest' });
    });
  }
}

define('iso-control-chart', ControlChart);
