import { html, nothing } from 'lit';
import { Duration } from 'luxon';
import '../../charts/chart.js';
import { middleOf } from '../../client/analyses.js';
import { channelLabel } from '../../ui/channel-names.js';
import { define } from '../../ui/component.js';
import { field, numberInput, select } from '../../ui/fields.js';
import { counted, formatDuration, formatList, formatNumber, formatPercent } from '../../ui/format.js';
import { intro } from '../../ui/panel.js';
import { nowrap, table } from '../../ui/table.js';
import { Analysis } from './analysis.js';
import { lambdaOf } from './detectable-change.js';
import { confounderLabel, outputNames, shortNames } from './names.js';
import { Section } from './section.js';

/** @import { Plot } from '../../charts/types.js' */
/** @import { ChartResponse, Detection, DriftResponse } from '../../client/analyses.js' */

/** What the charts make of a step or a drift that is added to healthy rows. */
class WhatIf extends Section {
  /** @type {Analysis<Detection>} */
  #trials = new Analysis(
    this,
    'what-if',
    () => {
      const { outputs, unit, size, type } = this.#change;
      const days = this.number('memory');
      return {
        change: { type, [unit]: Object.fromEntries(outputs.map((output) => [output, size])) },
        horizonRows: this.number('horizon'),
        lambda: lambdaOf(this),
        chart: days ? { type: 'adaptive', memory: Duration.fromObject({ hours: 24 * days }).toISO() } : null,
      };
    },
    { kind: 'whatIf', choices: ['changed', 'by', 'size', 'onset', 'horizon', 'lambda', 'memory'] },
  );

  /** By default the first output falls by about two standard deviations. */
  get #change() {
    const { outputs, report } = this.model;
    const target = this.oneOf('changed', [...Object.keys(outputs), 'all']);
    const deviation = report.heldOut?.residualDeviations[Number(target)];
    const unit = this.oneOf('by', deviation ? ['shifts', 'percent'] : ['percent', 'shifts']);
    const usual = unit === 'shifts' && deviation ? -Number((2 * deviation).toPrecision(1)) : -1;
    return {
      target,
      outputs: target === 'all' ? outputs : [outputs[Number(target)]],
      unit,
      size: this.number('size') ?? usual,
      type: this.oneOf('onset', ['step', 'drift']),
    };
  }

  render() {
    const { kept } = this.#trials;
    return html`${intro('What if?', 'Adds a change to healthy rows that the fit has not seen, many times over, and counts how often and how soon each chart finds it.')}
    ${kept || !this.subject.dataset ? nothing : this.#form()}
    ${this.#trials.render('Try this change', 'Trying the change', (detection) => this.#result(detection))}`;
  }

  #form() {
    const { target, outputs, unit, size, type } = this.#change;
    const own = (target !== 'all' && this.model.units[outputs[0]]) || 'own unit';
    return html`<div class="card fields inputs no-print">
      ${field(
        'Output',
        select([...Object.entries(shortNames(outputNames(this.model))), ['all', 'All outputs']], target, (changed) =>
          this.choose({ changed, size: null }),
        ),
      )}
      ${field(
        'Change',
        html`<span class="joined">
          ${numberInput(size, (size) => this.choose({ size, by: unit }))}
          ${select({ shifts: own, percent: '%' }, unit, (by) => this.choose({ by, size: null }), 'Unit of the change')}
        </span>`,
      )}
      ${field(
        'Onset',
        select({ step: 'A sudden step', drift: 'A steady drift' }, type, (onset) => this.choose({ onset })),
      )}
      ${field(
        'Rows to watch',
        numberInput(this.number('horizon'), (horizon) => this.choose({ horizon }), {
          placeholder: 'default',
          min: 1,
          whole: true,
        }),
      )}
      ${
        this.model.limit.adaptive
          ? field(
              'Adaptive memory in days',
              numberInput(this.number('memory'), (memory) => this.choose({ memory }), {
                placeholder: 'default',
                min: 0,
              }),
            )
          : nothing
      }
    </div>`;
  }

  /** The change that the result on show is about, in words. */
  get #question() {
    /** @type {{ type?: string, shifts?: Record<string, number>, percent?: Record<string, number> }} */
    const { type, shifts, percent } = this.#trials.settings.change;
    const parts = [
      ...Object.entries(shifts ?? {}).map(
        ([output, size]) =>
          `${formatNumber(size)} ${this.model.units[output] ?? ''} in ${channelLabel(this.model, output)}`,
      ),
      ...Object.entries(percent ?? {}).map(
        ([output, size]) => `${formatNumber(size)}% in ${channelLabel(this.model, output)}`,
      ),
    ];
    const named = parts.length > 4 ? [...parts.slice(0, 3), `changes in ${parts.length - 3} more outputs`] : parts;
    return `A ${type ?? 'step'} of ${formatList(named)}`;
  }

  /** @param {Detection} detection */
  #result({ trials, horizonRows, exceed, of, lambda, bins, after, hotelling, mewma, memory, adaptive }) {
    const drift = adaptive?.drift;
    /** @type {((ChartResponse | DriftResponse) & Partial<ChartResponse> & { label: string })[]} */
    const charts = [
      { ...hotelling, label: 'Hotelling' },
      ...(mewma ? [{ ...mewma, label: `MEWMA, λ = ${lambda}` }] : []),
      ...(adaptive && memory ? [{ ...adaptive, label: `Adaptive, ${formatDuration(memory)}` }] : []),
      ...(drift ? [{ ...drift, label: 'Adaptive: drift' }] : []),
    ];
    /** @param {Plot['x']} x @param {number[]} xs @param {string} label @param {'detectedBy' | 'shareByConfounder'} key @returns {Plot} */
    const plot = (x, xs, label, key) => ({
      height: 220,
      x,
      y: { label, percent: true, min: 0, max: 1 },
      series: charts.flatMap(({ label, [key]: ys }) =>
        ys ? [{ label, points: xs.map((x, index) => ({ x, y: ys[index] })) }] : [],
      ),
    });
    return html`<div class="card stack">
        <h3>${this.#question}</h3>
        ${table('Detection', charts, [
          { label: 'Chart', cell: ({ label }) => nowrap(label) },
          { label: 'Rows above the limit', numeric: true, cell: ({ shareDetected }) => formatPercent(shareDetected) },
          { label: 'without the change', numeric: true, cell: ({ falseAlarmRate }) => formatPercent(falseAlarmRate) },
          { label: 'Trials detected', numeric: true, cell: ({ trialsDetected }) => formatPercent(trialsDetected) },
          {
            label: 'without the change',
            numeric: true,
            cell: ({ trialsFalselyDetected }) => formatPercent(trialsFalselyDetected),
          },
          { label: 'Median delay', numeric: true, cell: delayOf },
        ])}
        <small class="muted">
          ${counted(trials, 'trial')} of ${counted(horizonRows, 'row')}. A trial is detected once ${exceed} of ${of}
          successive rows exceed the limit.
          ${drift ? `The adaptive chart absorbs a slow change into its level, and then reports it as drift. One way or the other, it detects ${formatPercent(drift.trialsDetectedByEither)} of the trials.` : nothing}
        </small>
      </div>
      <div class="columns">
        <iso-chart
          heading="How soon"
          .plot=${plot({ label: 'Rows since the change began', whole: true }, after, 'Trials detected', 'detectedBy')}
        ></iso-chart>
        <iso-chart
          heading="Under which conditions"
          .plot=${plot({ label: confounderLabel(this.model, 0) }, bins.map(middleOf), 'Rows above the limit', 'shareByConfounder')}
        ></iso-chart>
      </div>`;
  }
}

/** @param {ChartResponse | DriftResponse} response */
const delayOf = ({ medianDelayRows, medianDelay }) =>
  medianDelayRows === null
    ? 'mostly missed'
    : `${counted(medianDelayRows, 'row')}${medianDelay ? ` (${formatDuration(medianDelay)})` : ''}`;

define('iso-what-if', WhatIf);
