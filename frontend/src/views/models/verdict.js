import { html, nothing } from 'lit';
import { can } from '../../app/session.js';
import '../../charts/chart.js';
import { middleOf } from '../../client/analyses.js';
import { channelLabel } from '../../ui/channel-names.js';
import { define } from '../../ui/component.js';
import { counted, formatCount, formatNumber, formatPercent, formatRange } from '../../ui/format.js';
import { toolbar } from '../../ui/panel.js';
import { callout, card, stats } from '../../ui/parts.js';
import { nameCell, table } from '../../ui/table.js';
import { refitLink } from '../fit/draft.js';
import { confounderLabel, outputLabel } from './names.js';
import { recommendationCard } from './recommendation.js';
import { Section } from './section.js';
import { Slice } from './slice.js';
import { LEVELS } from './verdict-level.js';
import { briefReasons, byDrift, warningCallouts } from './warnings.js';

/** @import { Plot } from '../../charts/types.js' */
/** @import { Drift, Forward, HeldOut, Model } from '../../client/models.js' */

/** Whether a model can be trusted, and the checks behind that answer. */
class Verdict extends Section {
  #slice = new Slice(this, () => this.model.outputs.slice(0, 1));

  render() {
    const { model, dataset } = this.subject;
    const { heldOut, forward, drift } = model.report;
    return html`<div class="verdict">${this.#headline()}</div>
      ${figures(model)} ${recommendationCard(model)} ${warningCallouts(model, dataset !== undefined)}
      <div class="columns">${heldOut ? bandChart(model, heldOut) : nothing} ${this.#coverage()}</div>
      ${
        drift || forward
          ? html`<div class="split wide-aside">
              ${drift ? this.#residuals(drift) : nothing}
              <div class="stack">
                ${forward ? forwardCard(model, forward) : nothing} ${drift ? driftCard(model, drift) : nothing}
              </div>
            </div>`
          : nothing
      }`;
  }

  #headline() {
    const { model, dataset } = this.subject;
    const { tone, title } = LEVELS[model.verdict.level];
    const calibrate = refitLink(model, { limit: { falseAlarmRate: model.limit.falseAlarmRate } });
    const offered = model.limit.method === 'chi-square' && dataset && can('analyse');
    return callout(
      tone,
      title,
      html`<ul class="reasons">
          ${briefReasons(model).map((reason) => html`<li>${reason}</li>`)}
        </ul>
        ${model.verdict.chart.type === 'adaptive' ? '' : worstBand(model)}
        ${offered ? html`<a class="no-print" href=${calibrate}>Refit with a calibrated limit</a>` : nothing}`,
    );
  }

  #coverage() {
    return this.#slice.render(({ points, xs, x, stretches }) => {
      const rows = points.map(({ effectiveRows, extrapolated }, index) => ({
        x: xs[index],
        y: extrapolated ? null : effectiveRows,
      }));
      /** @type {Plot} */
      const plot = {
        height: 220,
        x,
        y: { label: 'Effective rows', zero: true },
        series: [{ label: 'Effective rows', points: rows }],
        stretches,
      };
      const note = `The rows behind the covariance at each value. Where it is hatched, the model has seen nothing. ${this.#slice.note}`;
      return html`<iso-chart
        heading="Range covered"
        .note=${note}
        .plot=${plot}
        .controls=${this.model.confounders.length > 1 ? toolbar(this.#slice.controls()) : undefined}
      ></iso-chart>`;
    });
  }

  /** @param {Drift} drift */
  #residuals({ outputs, times, rows }) {
    const { shown, control } = this.paged('drifting', 'Outputs', byDrift(outputs), 4);
    const xs = times?.map(Date.parse) ?? rows;
    /** @type {Plot[]} */
    const plots = shown.map(({ output, residuals }, index) => ({
      title: outputLabel(this.model, output),
      height: index === shown.length - 1 ? 146 : 110,
      x: times ? { label: 'Time', type: 'time' } : { label: 'Row', whole: true },
      y: { label: this.model.units[output] ?? '' },
      series: [
        {
          label: channelLabel(this.model, output),
          colour: 0,
          size: 1.25,
          points: xs.map((x, at) => ({ x, y: residuals[at] })),
        },
      ],
      rules: [{ y: 0, colour: 'muted' }],
    }));
    return html`<iso-chart
      heading="Residuals over time"
      note="What the model leaves unexplained should wander around zero. The output that drifts most comes first."
      .controls=${control === nothing ? undefined : control}
      .plot=${plots}
    ></iso-chart>`;
  }
}

/** Names a band that alarms well above the rate asked for, on more than a few rows. @param {Model} model */
function worstBand(model) {
  const [band] = (model.report.heldOut?.bands ?? [])
    .filter(({ alarms, rows }) => alarms >= 10 && alarms > 3 * rows * model.limit.falseAlarmRate)
    .sort((a, b) => b.alarms / b.rows - a.alarms / a.rows);
  if (!band) return '';
  const range = `${formatRange(band.from, band.to, 3)} ${model.units[model.confounders[0].channel] ?? ''}`.trim();
  return `False alarms are uneven: from ${range}, ${formatPercent(band.falseAlarmRate)} of held-out rows alarmed.`;
}

/** @param {Model} model */
function figures(model) {
  const {
    report: { heldOut, drift },
    verdict,
    limit,
    reference,
    warnings,
  } = model;
  const tone = (/** @type {string} */ code) => (warnings.some((warning) => warning.code === code) ? 'warn' : undefined);
  return stats([
    {
      label: 'Held-out false alarms',
      value: formatPercent(heldOut?.falseAlarmRate),
      note: heldOut ? `set to meet ${formatPercent(limit.falseAlarmRate)}` : 'not checked',
    },
    {
      label: 'Forward false alarms',
      value: formatPercent(verdict.falseAlarmRate),
      note:
        verdict.falseAlarmRate === null
          ? 'not checked'
          : `with the ${verdict.chart.type === 'adaptive' ? 'adaptive' : 'fixed'} chart`,
    },
    {
      label: 'Drift',
      value: formatNumber(drift?.statistic, 3),
      note: drift ? `steady up to ${formatNumber(drift.limit, 3)}` : 'not checked',
      tone: tone('drift'),
    },
    ...reference.ranges.map(({ min, max }, index) => ({
      label: 'Range covered',
      value: formatRange(min, max, 3),
      note: confounderLabel(model, index),
    })),
    {
      label: 'Reference rows',
      value: formatCount(reference.rowsUsed),
      note: `${formatCount(reference.rowsSelected - reference.rowsUsed)} left out`,
    },
    {
      label: 'Control limit',
      value: formatNumber(limit.value),
      note: limit.method === 'calibrated' ? 'd², calibrated' : 'd², from χ²',
      tone: tone('high-limit'),
    },
  ]);
}

/** @param {Model} model @param {HeldOut} heldOut */
function bandChart(model, { bands, chiSquareRate }) {
  const asked = model.limit.falseAlarmRate;
  // Where only a few alarms are expected, one more or less changes the rate greatly.
  const sparse = (/** @type {{ rows: number }} */ { rows }) => rows * asked < 2;
  const points = bands.map((band) => ({
    faint: sparse(band),
    x: middleOf(band),
    y: band.falseAlarmRate,
    note: `${formatCount(band.alarms)} of ${counted(band.rows, 'row')}, from ${formatRange(band.from, band.to, 3)}`,
  }));
  /** @type {Plot} */
  const plot = {
    height: 220,
    x: { label: confounderLabel(model, 0), min: bands[0].from, max: bands[bands.length - 1].to },
    y: { label: 'False alarms', percent: true },
    series: [{ label: 'Held-out false alarms', style: 'bars', points }],
    rules: [{ y: asked }],
    stretches: bands
      .filter(sparse)
      .map(({ from, to }) => ({ from, to, kind: 'notice', label: 'Too few rows to judge' })),
  };
  const note = `Held-out rows that alarmed. The dashed ${formatPercent(asked)} is met overall by construction, but not in each band. A χ² limit would have given ${formatPercent(chiSquareRate)} overall.`;
  return html`<iso-chart heading="False alarms by band" .note=${note} .plot=${plot}></iso-chart>`;
}

/** @param {Model} model @param {Forward} forward */
function forwardCard({ report, reference }, { cuts }) {
  const rows = report.heldOut?.rows ?? reference.rowsUsed;
  const mostlyBeyond = cuts.some((cut) => cut.rows < ((1 - cut.share) * rows) / 2);
  return card(
    'Forward check',
    html`<p class="muted">
        The start of the period is fitted and the rest is scored, as new rows will be, with the fixed chart. A later row
        is judged only if the start has seen its conditions.
        ${mostlyBeyond ? html`<b>Here most later rows lie beyond that range, as in another season, so the check says little about them.</b>` : nothing}
      </p>
      ${table('Forward check', cuts, [
        { label: 'Fitted on', cell: ({ share }) => `first ${Math.round(100 * share)}%` },
        { label: 'Later rows in range', numeric: true, cell: ({ rows }) => formatCount(rows) },
        { label: 'False alarms', numeric: true, cell: ({ falseAlarmRate }) => formatPercent(falseAlarmRate) },
      ])}`,
  );
}

/** @param {Model} model @param {Drift} drift */
const driftCard = ({ units, channels }, { outputs }) =>
  card(
    'Drift over the period',
    html`${table(
      'Drift',
      byDrift(outputs),
      [
        { label: 'Output', cell: ({ output }) => nameCell(channelLabel({ channels }, output)) },
        {
          label: 'Change',
          numeric: true,
          cell: ({ output, change }) => `${formatNumber(change, 2)} ${units[output] ?? ''}`,
        },
        {
          label: 'In σ',
          numeric: true,
          cell: ({ change, deviation }) => (change / deviation).toFixed(2).replace('-', '−'),
        },
        outputs.length > 1 && { label: 'Weight', numeric: true, cell: ({ contribution }) => contribution.toFixed(1) },
      ],
      { tall: true },
    )}
    ${outputs.length > 1 ? html`<small class="muted">The weight is how much the drift figure would fall without that output. A steady one weighs much if others that usually move with it drift away.</small>` : nothing}`,
  );

define('iso-verdict', Verdict);
