import { html } from 'lit';
import '../../charts/chart.js';
import { path, withQuery } from '../../client/http.js';
import { channelLabel } from '../../ui/channel-names.js';
import { define } from '../../ui/component.js';
import { checkbox } from '../../ui/fields.js';
import { counted, formatList, formatTime, toIso } from '../../ui/format.js';
import { intro, toolbar } from '../../ui/panel.js';
import { Resource } from '../../ui/resource.js';
import { errorState } from '../../ui/states.js';
import { ConfidenceBands } from './bands.js';
import { hasTerms, isLag, outputLabel, termNames } from './names.js';
import { Section } from './section.js';
import { Slice } from './slice.js';

/** @import { Plot, Point, Series } from '../../charts/types.js' */
/** @import { Relation } from '../../client/datasets.js' */
/** @import { Bounds } from '../../client/models.js' */
/** @import { Curve } from './slice.js' */

const PER_PAGE = 12;

/** Each output's mean and spread along a confounder, over a sample of the reference rows. */
class Means extends Section {
  #slice = new Slice(this, () => this.#page.shown);
  #bands = new ConfidenceBands(this, () => this.#page.shown);
  /** @type {Resource<{ items: import('../../client/scores.js').Run[] }>} */
  #runs = new Resource(
    this,
    () =>
      this.#lagged &&
      this.subject.dataset &&
      withQuery('/runs', { model: this.model.id, dataset: this.subject.dataset.id }),
  );
  /** @type {Resource<Relation>} */
  #sample = new Resource(this, () => {
    if (!this.#withRows) return undefined;
    const { model, dataset } = this.subject;
    const { start, end } = model.reference;
    const rows = model.provenance?.rows;
    const window =
      start && end
        ? { from: start, to: toIso(Date.parse(end) + 1) }
        : { fromRow: rows?.[0].from, toRow: rows?.at(-1)?.to };
    const [run, { along }, { shown }] = [this.#run, this.#slice, this.#page];
    const query = { points: 1200, ...window };
    return run
      ? withQuery(path`/runs/${run.id}/relation`, {
          against: `at:${along}`,
          channels: shown.map((output) => `observed:${output}`),
          ...query,
        })
      : dataset &&
          withQuery(path`/datasets/${dataset.id}/relation`, {
            against: model.confounders[along].channel,
            channels: shown,
            ...query,
          });
  });

  /** Measured rows hold the terms' effects and the curve does not, so they are drawn beside it only on request. */
  get #withRows() {
    return !hasTerms(this.model) || this.query.has('measured');
  }

  get #lagged() {
    return isLag(this.model.confounders[this.#slice.along].lag);
  }

  /** A run over the reference period. Only a run holds the confounder after its lag. */
  get #run() {
    const { start, end } = this.model.reference;
    const millis = (/** @type {string | null} */ time) => Date.parse(time ?? '');
    return this.#runs.value?.items.find(
      (run) => run.explained && millis(run.start) <= millis(start) && millis(run.end) >= millis(end),
    );
  }

  get #page() {
    return this.paged('first', 'Outputs', this.model.outputs, PER_PAGE);
  }

  render() {
    const { model, dataset } = this.subject;
    const { pooled } = this.#bands;
    const terms = formatList(termNames(model));
    const remarks = [
      hasTerms(model) &&
        `The line is the mean along the confounder alone, with the ${terms} held at the average. Measured rows hold those effects too, so they need not follow the line or lie in the band.`,
      pooled
        ? 'The line is what the model expects, on average over the other confounders.'
        : hasTerms(model)
          ? 'The band is the scatter that is left: two standard deviations (σ) either way.'
          : 'The line is what the model expects; about 95% of healthy rows should lie within two standard deviations (σ) of it.',
      model.outputs.length > PER_PAGE && `These are ${this.#page.shown.length} of the ${model.outputs.length} outputs.`,
      !pooled &&
        this.#slice.note &&
        `${this.#slice.note} The rows have any value of the other confounders, so they scatter more widely.`,
      !dataset && 'The reference rows are not shown, since their dataset is not on this server.',
      dataset &&
        this.#withRows &&
        this.#lagged &&
        !this.#run &&
        'Until this model has a control chart, the rows are drawn at the measured value, before its lag.',
    ];

    return html`${intro('Means and their spread', remarks.filter(Boolean).join(' '))}
    ${toolbar(this.#page.control, this.#slice.controls(pooled), this.#bands.controls(), dataset && hasTerms(model) && checkbox('Show the measured rows', this.#withRows, (on) => this.choose({ measured: on || null })))}
    ${this.#bands.notes()} ${this.#sample.error ? errorState(this.#sample.error, () => this.#sample.reload()) : ''}
    ${this.#slice.render(
      (curve) =>
        html`<div
          class="columns ${model.outputs.length > 4 ? 'small' : ''}"
          ?loading=${this.#sample.loading || this.#runs.loading}
        >
          ${curve.points[0].outputs.map((output, index) => html`<iso-chart heading=${channelLabel(model, output)} .conditions=${pooled ? '' : this.#slice.note} .plot=${this.#plot(curve, output, index)}></iso-chart>`)}
        </div>`,
    )}`;
  }

  /** @param {Curve} curve @param {string} output @param {number} j its place among the curve's outputs @returns {Plot} */
  #plot({ points, xs, x, stretches }, output, j) {
    const spread = points.map(({ mean, covariance }, index) => {
      const reach = 2 * Math.sqrt(covariance[j][j]);
      return { x: xs[index], y: mean[j], low: mean[j] - reach, high: mean[j] + reach };
    });
    const rows = this.#rows(output).filter((row) => row.x >= xs[0] && row.x <= xs[xs.length - 1]);
    // A few gross outliers must not flatten the curve.
    const [low, high] = [Math.min(...spread.map(({ low }) => low)), Math.max(...spread.map(({ high }) => high))];
    const reach = high - low;
    const beyond = rows.filter(({ y }) => y != null && (y < low - reach || y > high + reach)).length;
    const far = beyond <= rows.length / 20 ? beyond : 0;
    /** @type {Series[]} */
    const beneath = [
      { label: 'Sample of rows', style: 'points', colour: 'muted', faint: true, size: 1.5, points: rows },
      { label: '± 2 σ', style: 'band', colour: 0, points: this.#bands.pooled ? [] : spread },
    ];
    const mean = this.#bands.around(
      { label: 'Mean', colour: 'ink', points: spread.map(({ x, y }) => ({ x, y })) },
      'means',
      [output],
    );
    return {
      height: 240,
      x,
      y: { label: outputLabel(this.model, output), ...(far > 0 && { min: low - reach, max: high + reach }) },
      title: far > 0 ? `Off the chart: ${counted(far, 'row')}` : undefined,
      series: [...beneath.slice(this.#withRows ? 0 : 1), ...mean],
      stretches: this.#bands.pooled ? [] : stretches,
    };
  }

  /** @param {string} output @returns {Point[]} */
  #rows(output) {
    const sample = this.#sample.value;
    const column = this.#run ? `observed:${output}` : output;
    const values = sample?.channels.find(({ name }) => name === column)?.values;
    if (!sample || !values) return [];
    const excluded = this.model.provenance?.data.exclude ?? [];
    return sample.points.flatMap((point, index) =>
      excluded.some((bounds) => holds(bounds, point))
        ? []
        : [
            {
              x: point.at,
              y: values[index],
              note: point.time ? formatTime(point.time, { exact: true }) : `Row ${point.row}`,
            },
          ],
    );
  }
}

/** @param {Bounds} bounds @param {Relation['points'][number]} point */
function holds({ from, to, fromRow, toRow }, { row, time }) {
  const at = Date.parse(time ?? '');
  return (
    row >= (fromRow ?? 0) &&
    row < (toRow ?? Infinity) &&
    (!from || at >= Date.parse(from)) &&
    (!to || at < Date.parse(to))
  );
}

define('iso-means', Means);
