import { html, nothing } from 'lit';
import '../../charts/chart.js';
import { placeOf } from '../../charts/summary.js';
import { pruned } from '../../client/requests.js';
import { define } from '../../ui/component.js';
import { field, numberInput, segmented } from '../../ui/fields.js';
import { counted, digitsFor, formatCount, formatNumber, formatPercent, toIso } from '../../ui/format.js';
import { intro, toolbar } from '../../ui/panel.js';
import { badge, callout } from '../../ui/parts.js';
import { nowrap, table } from '../../ui/table.js';
import { boundsFields } from '../fit/period.js';
import { Analysis } from './analysis.js';
import { confounderLabel, confounderValue } from './names.js';
import { Section } from './section.js';

/** @import { Axis, Plot, Point, Series } from '../../charts/types.js' */
/** @import { Comparison, CorrectedChart } from '../../client/analyses.js' */
/** @import { Bounds } from '../../client/models.js' */

const CORRECTIONS = { none: 'No correction', mean: 'Mean corrected', full: 'Mean and covariance corrected' };

/** The three corrections on the same rows, side by side (Neumann et al. 2025, Figure 14). */
class ComparisonSection extends Section {
  /** @type {Analysis<Comparison>} */
  #comparison = new Analysis(
    this,
    'compare',
    () => ({
      split: this.number('split'),
      later: pruned(this.#later) && { ...this.#following, ...pruned(this.#later) },
    }),
    { choices: ['split', 'from', 'to', 'fromRow', 'toRow'] },
  );

  /** @returns {Bounds} */
  get #later() {
    const time = (/** @type {string} */ key) => this.param(key) ?? undefined;
    return { from: time('from'), to: time('to'), fromRow: this.number('fromRow'), toRow: this.number('toRow') };
  }

  /** The rows after the reference period. */
  get #following() {
    const {
      provenance,
      reference: { end },
    } = this.model;
    return {
      dataset: this.subject.dataset?.id,
      ...(end ? { from: toIso(Date.parse(end) + 1) } : { fromRow: provenance?.rows.at(-1)?.to }),
    };
  }

  get #chiSquare() {
    return (this.param('limit') ?? this.model.limit.method) === 'chi-square';
  }

  render() {
    const timed = this.model.reference.start !== null;
    const setLater = (/** @type {Bounds} */ bounds) => this.choose({ ...bounds });
    const { min, max } = this.model.reference.ranges[0];
    const split = this.#comparison.result?.split;
    return html`${intro('Is the correction worth it?', 'The same rows with no correction, with only the mean corrected, and with the covariance corrected too.')}
      <div class="card bounds inputs no-print" ?hidden=${!!this.#comparison.kept}>
        ${field(
          `Split at ${confounderLabel(this.model, 0)}`,
          numberInput(this.number('split'), (split) => this.choose({ split }), {
            placeholder: split === undefined ? 'automatic' : String(Number(split.toPrecision(digitsFor(min, max)))),
          }),
        )}
        ${boundsFields(['Later period from', 'Later period to'], this.#later, timed, setLater)}
        <small class="muted">Left blank, the later period is all that follows the reference period.</small>
      </div>
      ${this.#comparison.render('Compare the corrections', 'Fitting the three corrections', (comparison) => this.#result(comparison))}`;
  }

  /** @param {Comparison} comparison */
  #result(comparison) {
    const scale = this.oneOf('axis', /** @type {const} */ (['log', 'linear']));
    const tops = comparison.corrections.flatMap(({ overTime, limit }) => [limit, ...overTime.max.map(Number)]);
    /** On a log scale all six plots share their axis. @type {Axis} */
    const y =
      scale === 'log'
        ? {
            label: 'd²',
            type: 'log',
            min: Math.min(...comparison.corrections.map(({ chiSquareLimit }) => chiSquareLimit)) / 50,
            max: 1.5 * Math.max(...tops),
          }
        : { label: 'd²', zero: true };
    return html`${callout('info', `Best here: ${CORRECTIONS[comparison.preferred].toLowerCase()}`, comparison.verdict)}
      ${toolbar(
        segmented(
          'Limit',
          { calibrated: 'Calibrated limit', 'chi-square': 'χ² limit' },
          this.#chiSquare ? 'chi-square' : 'calibrated',
          (limit) => this.choose({ limit }),
        ),
        segmented('Scale', { log: 'Log', linear: 'Linear' }, scale, (axis) => this.choose({ axis })),
      )}
      <div class="card stack">${this.#rates(comparison)}</div>
      <div class="columns">
        <iso-chart
          heading="Against the confounder"
          note="A sample of held-out reference rows."
          .plot=${this.#plots(comparison, y, (chart) => this.#against(comparison, chart))}
        ></iso-chart>
        <iso-chart
          heading="Over time"
          note="The reference period, then the later one."
          .plot=${this.#plots(comparison, y, (chart) => this.#overTime(comparison, chart))}
        ></iso-chart>
      </div>`;
  }

  /** @param {CorrectedChart} chart */
  #judged({ limit, chiSquareLimit, heldOut, heldOutChiSquare, later, laterChiSquare }) {
    return this.#chiSquare
      ? { limit: chiSquareLimit, heldOut: heldOutChiSquare, later: laterChiSquare }
      : { limit, heldOut, later };
  }

  /** @param {Comparison} comparison */
  #rates({ corrections, preferred, split }) {
    const at = confounderValue(this.model, 0, split);
    const rows = corrections.map((chart) => ({ ...chart, ...this.#judged(chart) }));
    const [{ later, laterExtrapolated }] = rows;
    return html`${table('Corrections', rows, [
        {
          label: 'Correction',
          cell: ({ correction }) =>
            html`${nowrap(CORRECTIONS[correction])} ${correction === preferred ? badge('best', 'good') : nothing}`,
        },
        { label: 'Limit', numeric: true, cell: ({ limit }) => formatNumber(limit, 3) },
        { label: 'False alarms', numeric: true, cell: ({ heldOut }) => formatPercent(heldOut.overall.rate) },
        { label: `below ${at}`, numeric: true, cell: ({ heldOut }) => formatPercent(heldOut.below.rate) },
        { label: `from ${at}`, numeric: true, cell: ({ heldOut }) => formatPercent(heldOut.above.rate) },
        later !== null && {
          label: 'Later alarms',
          numeric: true,
          cell: ({ later }) => formatPercent(later?.overall.rate),
        },
        { label: 'Log-likelihood', numeric: true, cell: ({ logLikelihood }) => formatNumber(logLikelihood) },
      ])}
      <small class="muted">
        False alarms are those of held-out reference rows.
        ${this.#chiSquare ? '' : 'A calibrated limit meets the overall rate by construction, so look at its two sides.'}
        A higher log-likelihood describes healthy rows better.
        ${later ? `Later alarms are among ${counted(later.overall.rows, 'row')}, ${formatCount(laterExtrapolated)} of them extrapolated; they are false unless the structure changed.` : 'No rows follow the reference period.'}
      </small>`;
  }

  /** @param {Comparison} comparison @param {Axis} y @param {(chart: CorrectedChart) => Omit<Plot, 'y'>} content @returns {Plot[]} */
  #plots({ corrections }, y, content) {
    return corrections.map((chart, index) => {
      const plot = content(chart);
      return {
        ...plot,
        y,
        title: CORRECTIONS[chart.correction],
        height: index === corrections.length - 1 ? 216 : 180,
        rules: [...(plot.rules ?? []), { y: this.#judged(chart).limit }],
      };
    });
  }

  /** @param {Point[]} points @param {CorrectedChart} chart @returns {Series} */
  #alarms(points, chart) {
    const { limit } = this.#judged(chart);
    return {
      label: 'Above the dashed limit',
      style: 'points',
      colour: 'alarm',
      size: 1.75,
      points: points.filter(({ y }) => (y ?? 0) > limit),
    };
  }

  /** @param {Comparison} comparison @param {CorrectedChart} chart @returns {Omit<Plot, 'y'>} */
  #against({ points: { at, reference }, split }, chart) {
    const points = at.flatMap((x, row) => (reference[row] ? [{ x, y: chart.points[row] }] : []));
    return {
      x: { label: confounderLabel(this.model, 0), ...this.model.reference.ranges[0] },
      series: [
        { label: 'Reference rows', style: 'points', colour: 0, faint: true, size: 1.5, points },
        this.#alarms(points, chart),
      ],
      rules: [{ x: split, colour: 'muted', solid: true }],
    };
  }

  /** @param {Comparison} comparison @param {CorrectedChart} chart @returns {Omit<Plot, 'y'>} */
  #overTime({ buckets }, chart) {
    const { min, mean, max } = chart.overTime;
    const points = buckets
      .flatMap((bucket, index) => {
        const point = { x: placeOf(bucket), y: mean[index], low: min[index], high: max[index] };
        const previous = buckets[index - 1];
        // Rows that were excluded break the line.
        const skipped = previous && previous.row + previous.rows < bucket.row;
        return skipped ? [{ x: (placeOf(previous) + point.x) / 2, y: null, low: null, high: null }, point] : [point];
      })
      .sort((a, b) => a.x - b.x);
    const reference = buckets.filter((bucket) => bucket.reference).map(placeOf);
    return {
      x: buckets[0].time ? { label: 'Time', type: 'time' } : { label: 'Row', whole: true },
      series: [
        { label: 'Least to greatest', style: 'band', colour: 0, points },
        { label: 'Mean d²', colour: 0, size: 1, points: points.map(({ x, y }) => ({ x, y })) },
        this.#alarms(
          points.map(({ x, high }) => ({ x, y: high })),
          chart,
        ),
      ],
      stretches: [{ kind: 'reference', from: reference[0], to: reference[reference.length - 1] }],
    };
  }
}

define('iso-comparison', ComparisonSection);
