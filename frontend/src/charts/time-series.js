import { html, nothing } from 'lit';
import { define } from '../ui/component.js';
import { ask } from '../ui/dialog.js';
import { FieldError } from '../ui/field-errors.js';
import { checkbox, field, numberOf, textOf } from '../ui/fields.js';
import { formatCount, formatDates, toIso } from '../ui/format.js';
import { icon } from '../ui/icons.js';
import { Resource } from '../ui/resource.js';
import { periodFields } from '../ui/time-field.js';
import { ChartCard, contentOf, renderPlots } from './chart.js';
import { watchSize } from './resizes.js';
import { fitAxis } from './spikes.js';

/** @import { Plot, Range, Stretch } from './types.js' */

/**
 * What a time series draws. Its x axis counts milliseconds, or rows where the data have no times.
 * @template T
 * @typedef {object} Source
 * @property {unknown} key a JSON value; the data are loaded again when it changes
 * @property {Range} extent all that there is
 * @property {boolean} timed
 * @property {(range: Range, buckets: number, signal: AbortSignal) => Promise<T>} load a bounded summary of a range
 * @property {(data: T) => Omit<Plot, 'x'>[]} plots
 */

/**
 * Stacked plots over time that load their detail as the reader zooms, so that their cost does not depend on the
 * number of rows. The view owns `range` (null for all) and sets it on `range-change`. A drag zooms; while `selecting`,
 * it fires `period-select` instead. `stretches` are shaded on every plot. `range-load` follows the arrival of the detail.
 */
class TimeSeries extends ChartCard {
  static properties = { source: {}, range: {}, stretches: {}, selecting: {}, cutsSpikes: { state: true } };

  /** @type {Resource<unknown>} */
  #summary = new Resource(this, () => this.source && [this.source.key, this.#shown], {
    load: (_key, signal) => {
      const source = /** @type {Source<unknown>} */ (this.source);
      this.#buckets = bucketsFor(this.clientWidth);
      return source.load(this.#shown, this.#buckets, signal).finally(() => signal.aborted || this.emit('range-load'));
    },
  });
  #buckets = Infinity;

  constructor() {
    super();
    /** @type {Source<any> | undefined} */
    this.source = undefined;
    /** @type {Range | null} */
    this.range = null;
    /** @type {Stretch[]} */
    this.stretches = [];
    this.selecting = false;
    this.cutsSpikes = false;
    // What was loaded for a narrow window is too coarse for a wide one.
    watchSize(this, () => bucketsFor(this.clientWidth) > 1.5 * this.#buckets && this.#summary.reload());
    this.addEventListener('plot-drag', (event) => {
      const { from, to } = /** @type {CustomEvent<Range>} */ (event).detail;
      if (this.selecting) this.emit('period-select', { from: Math.floor(from), to: Math.ceil(to) });
      else this.#zoom(from, to);
    });
  }

  get #extent() {
    return this.source?.extent ?? { from: 0, to: 1 };
  }

  get #shown() {
    return this.range ?? this.#extent;
  }

  render() {
    const { source } = this;
    if (!source) return super.render();
    const { from, to } = this.#shown;
    /** @type {Plot['x']} */
    const x = {
      min: from,
      max: to,
      ...(source.timed ? { label: 'Time', type: 'time' } : { label: 'Row', whole: true }),
    };
    // Until the detail arrives, the summary at hand is drawn on the new axis.
    const loaded = this.#summary.value;
    const fitted = (loaded ? source.plots(loaded) : []).map((plot) => {
      const stretches = inSight([...this.stretches, ...(plot.stretches ?? [])], this.#shown);
      return fitAxis({ ...plot, x, stretches }, this.cutsSpikes);
    });
    const plots = fitted.map(({ plot }) => plot);
    const tools = this.#tools(
      source.timed,
      fitted.some(({ spiky }) => spiky),
    );
    this.toggleAttribute('loading', this.#summary.loading);
    const content = this.#summary.render(() => renderPlots(plots, true));
    return this.renderFigure(content, plots.length > 0 ? contentOf(plots, this.conditions) : null, tools);
  }

  /** @param {boolean} timed @param {boolean} spiky */
  #tools(timed, spiky) {
    const { from, to } = this.#shown;
    const span = to - from;
    /** @param {string} label @param {import('../ui/icons.js').IconName} symbol @param {boolean} possible @param {number} start @param {number} end */
    const button = (label, symbol, possible, start, end) =>
      html`<button
        type="button"
        class="quiet small"
        aria-label=${label}
        title=${label}
        ?disabled=${!possible}
        @click=${() => this.#zoom(from + start * span, to + end * span)}
      >
        ${icon(symbol)}
      </button>`;
    return html`${spiky ? checkbox('Cut off spikes', this.cutsSpikes, (cut) => (this.cutsSpikes = cut)) : nothing}
      <div class="row">
        <button type="button" class="small" title="Choose the period shown" @click=${() => this.#askRange(timed)}>
          ${timed ? formatDates(from, to) : `Rows ${formatCount(from)} to ${formatCount(to)}`}
        </button>
        ${button('Earlier', 'left', from > this.#extent.from, -0.5, -0.5)}
        ${button('Later', 'right', to < this.#extent.to, 0.5, 0.5)} ${button('Zoom in', 'plus', span > 10, 0.25, -0.25)}
        ${button('Zoom out', 'minus', this.range !== null, -0.5, 0.5)}
        ${
          this.range
            ? html`<button type="button" class="quiet small" @click=${() => this.emit('range-change', null)}>
                Show all
              </button>`
            : nothing
        }
      </div>`;
  }

  /** Shows a range, moved and cut to lie within the data. @param {number} start @param {number} end */
  #zoom(start, end) {
    const all = this.#extent;
    const span = Math.max(5, Math.round(end - start));
    const from = Math.max(all.from, Math.min(Math.round(start), all.to - span));
    this.emit('range-change', span >= all.to - all.from ? null : { from, to: from + span });
  }

  /** @param {boolean} timed */
  #askRange(timed) {
    const { from, to } = this.#shown;
    const row = (/** @type {string} */ label, /** @type {'from' | 'to'} */ name) =>
      field(label, html`<input name=${name} type="number" min="0" required value=${this.#shown[name]} />`);
    const fields = timed
      ? periodFields(['From', 'To'], { from: toIso(from), to: toIso(to) }, undefined, { required: ['from', 'to'] })
      : [row('From row', 'from'), row('To row', 'to')];
    ask({
      title: 'Period to show',
      content: html`<div class="fields">${fields}</div>`,
      confirm: 'Show',
      action: async (form) => {
        const [from, to] = ['from', 'to'].map((name) =>
          timed ? Date.parse(textOf(form, name) ?? '') : (numberOf(form, name) ?? NaN),
        );
        if (!(from < to)) throw new FieldError('to', 'The period must end after it starts.');
        this.emit('range-change', { from, to });
      },
    });
  }
}

/** About one for two pixels. @param {number} width */
const bucketsFor = (width) => Math.min(1000, Math.max(200, Math.round(width / 200) * 100));

/** The stretches in sight, with like ones joined where no pixel lies between them, so that their number is bounded.
 * @param {Stretch[]} stretches @param {Range} shown */
function inSight(stretches, { from, to }) {
  const pixel = (to - from) / 2000;
  /** @type {Stretch[]} */
  const joined = [];
  for (const stretch of stretches.filter((one) => one.to >= from && one.from <= to)) {
    const last = joined.at(-1);
    const follows = last && last.kind === stretch.kind && last.label === stretch.label && stretch.from >= last.from;
    if (follows && stretch.from - last.to < pixel) last.to = Math.max(last.to, stretch.to);
    else joined.push({ ...stretch });
  }
  return joined;
}

define('iso-time-series', TimeSeries);
