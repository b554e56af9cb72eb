import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { Component, define } from '../../ui/component.js';
import { durationField, durationOf } from '../../ui/duration-field.js';
import { field, numberOf, options, textOf, valueOf } from '../../ui/fields.js';

/** @import { ChartChoice, Rule } from '../../client/scores.js' */

/** @typedef {{ chart: ChartChoice, rule: Rule }} Settings */

const CHARTS = {
  hotelling: { name: 'Hotelling', use: 'Judges each row by itself, against the reference period.' },
  mewma: { name: 'MEWMA', use: 'Averages rows, to find small, lasting changes. It needs a very steady structure.' },
  adaptive: {
    name: 'Adaptive',
    use: 'Judges each row against the recent level, and reports a slow change apart, as drift.',
  },
};

/** What a model recommends, as far as it applies to rows with or without times.
 * @param {Settings} verdict @param {boolean} timed @returns {Settings} */
export function recommended({ chart, rule }, timed) {
  if (timed) return { chart, rule };
  return {
    chart: chart.type === 'adaptive' ? { type: 'hotelling' } : chart,
    rule: { ...rule, lasting: undefined, quietFor: undefined },
  };
}

/** The chart and the rule that the fields hold. Zero turns a part of the rule off. @param {FormData} form */
export const alarmSettingsOf = (form) => ({
  chart: { type: textOf(form, 'type'), lambda: numberOf(form, 'lambda'), memory: durationOf(form, 'memory') },
  rule: {
    exceed: numberOf(form, 'exceed'),
    of: numberOf(form, 'of'),
    quiet: numberOf(form, 'quiet'),
    lasting: durationOf(form, 'lasting') ?? 'PT0S',
    quietFor: durationOf(form, 'quietFor') ?? 'PT0S',
    closeBelow: Number(((numberOf(form, 'closeBelow') ?? 0) / 100).toPrecision(12)),
  },
});

/** A form's fields for the chart and the rule. They start from `present`, or else from the model's `verdict`. */
class AlarmSettings extends Component {
  static properties = { verdict: {}, present: {}, timed: {}, type: { state: true }, resets: { state: true } };

  constructor() {
    super();
    /** @type {Settings | undefined} */
    this.verdict = undefined;
    /** @type {Settings | undefined} */
    this.present = undefined;
    this.timed = true;
    /** The type that the reader has chosen. @type {ChartChoice['type'] | undefined} */
    this.type = undefined;
    this.resets = 0;
  }

  render() {
    if (!this.verdict) return nothing;
    const advice = recommended(this.verdict, this.timed);
    const { chart, rule } = (this.resets === 0 && this.present) || advice;
    const type = this.type ?? chart.type;
    const choices = Object.entries(CHARTS)
      .filter(([value]) => this.timed || value !== 'adaptive')
      .map(
        ([value, { name }]) =>
          /** @type {[string, string]} */ ([value, value === advice.chart.type ? `${name} (recommended)` : name]),
      );
    const choose = (/** @type {Event} */ event) => (this.type = /** @type {ChartChoice['type']} */ (valueOf(event)));
    return html`<div class="stack">
      ${keyed(
        this.resets,
        html`<div class="fields">
            ${field(
              'Chart',
              html`<select name="type" @change=${choose}>
                ${options(choices, type)}
              </select>`,
              CHARTS[type].use,
            )}
            ${parameterField(type, chart)}
          </div>
          ${ruleFields(rule, this.timed)}`,
      )}
      <div class="row">
        <button type="button" class="small" @click=${this.#reset}>Use the model’s recommendation</button>
      </div>
    </div>`;
  }

  #reset() {
    this.type = undefined;
    this.resets++;
  }
}

/** @param {ChartChoice['type']} type @param {ChartChoice} chart */
function parameterField(type, { lambda = 0.1, memory }) {
  if (type === 'mewma') {
    const input = html`<input name="lambda" type="number" min="0.02" max="1" step="any" required value=${lambda} />`;
    return field('Weight λ of the newest row', input, 'A smaller one finds smaller changes, later.');
  }
  const hint = 'How long the level takes to follow a change.';
  return type === 'adaptive'
    ? durationField('Memory', 'memory', { value: memory, unit: '86400', placeholder: 'automatic', hint })
    : nothing;
}

/** @param {Rule} rule @param {boolean} timed */
function ruleFields(rule, timed) {
  const count = (/** @type {'exceed' | 'of' | 'quiet'} */ name) =>
    html`<input name=${name} type="number" min="1" required value=${rule[name]} />`;
  /** @param {string} label @param {'lasting' | 'quietFor'} name @param {string} hint */
  const duration = (label, name, hint) =>
    timed ? durationField(label, name, { value: rule[name], unit: '3600', placeholder: 'off', hint }) : nothing;
  const percent = rule.closeBelow ? Number((100 * rule.closeBelow).toPrecision(12)) : '';
  return html`<fieldset class="fields thirds">
      <legend>When an episode starts</legend>
      ${field('Rows above the limit', count('exceed'), 'So many start an episode.')}
      ${field('Among the last', count('of'), 'Rows that are counted.')}
      ${duration('Lasting at least', 'lasting', 'Anything shorter raises no alarm.')}
    </fieldset>
    <fieldset class="fields thirds">
      <legend>When it ends</legend>
      ${field('Quiet rows', count('quiet'), 'So many in a row end it.')}
      ${duration('Quiet for at least', 'quietFor', 'A shorter lull does not end it.')}
      ${field(
        'Back below (%)',
        html`<input name="closeBelow" type="number" min="0" max="100" step="any" placeholder="off" value=${percent} />`,
        'The smoothed statistic, as a share of the limit.',
      )}
    </fieldset>`;
}

define('iso-alarm-settings', AlarmSettings);
