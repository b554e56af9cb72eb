import { html, nothing } from 'lit';
import '../../charts/chart.js';
import { channelLabel } from '../../ui/channel-names.js';
import { define } from '../../ui/component.js';
import { notify } from '../../ui/dialog.js';
import { options } from '../../ui/fields.js';
import { withUnit } from '../../ui/format.js';
import { icon } from '../../ui/icons.js';
import { intro, toolbar } from '../../ui/panel.js';
import { ConfidenceBands } from './bands.js';
import { outputNames, shortNames } from './names.js';
import { allPairs, pairKey, pairName, pairsIn } from './pairs.js';
import { constantNote, isRaw, rawSwitch } from './repair.js';
import { Section } from './section.js';
import { Slice } from './slice.js';

/** @import { Plot, Series } from '../../charts/types.js' */
/** @import { Pair } from './pairs.js' */
/** @import { Curve } from './slice.js' */

const MOST_PAIRS = 7;

/** Correlation, covariance and variance along a confounder, for chosen pairs (Neumann et al. 2025, Figures 6 and 12). */
class CovarianceCurves extends Section {
  #slice = new Slice(
    this,
    () => this.#outputs,
    () => isRaw(this),
  );
  #bands = new ConfidenceBands(this, () => this.#outputs);

  get #pairs() {
    const count = this.model.outputs.length;
    const chosen = pairsIn(this.query, count).slice(0, MOST_PAIRS);
    return chosen.length > 0 ? chosen : allPairs(Math.min(3, count));
  }

  get #outputs() {
    const used = this.#pairs.flat();
    return this.model.outputs.filter((_, index) => used.includes(index) || used.length === 0);
  }

  render() {
    const { pooled } = this.#bands;
    return html`${intro('Covariance against the confounder', `How much each output scatters about its mean, and how closely two of them move together. ${pooled ? '' : this.#slice.note} ${constantNote(this.model)}`)}
    ${toolbar(this.model.outputs.length > 2 && this.#chooser(), this.#slice.controls(pooled), rawSwitch(this), this.#bands.controls())}
    ${this.#slice.render((curve) => this.#charts(curve))}`;
  }

  #chooser() {
    const names = shortNames(outputNames(this.model));
    const keys = this.#pairs.map(pairKey);
    const outputs = Object.entries(names);
    const add = (/** @type {SubmitEvent} */ event) => {
      event.preventDefault();
      const [j, k] = new FormData(/** @type {HTMLFormElement} */ (event.target)).getAll('output').map(Number);
      if (j === k) notify('A pair needs two different outputs.');
      else this.choose({ pair: [...new Set([...keys, pairKey([j, k])])].slice(-MOST_PAIRS) });
    };
    const remove = (/** @type {Pair} */ pair) =>
      html`<button
        class="quiet small"
        aria-label="Remove ${pairName(names, pair)}"
        @click=${() => this.choose({ pair: keys.filter((key) => key !== pairKey(pair)) })}
      >
        ${icon('close')}
      </button>`;
    return html`<div class="row">
        ${this.#pairs.map((pair) => html`<span class="chip">${pairName(names, pair)} ${keys.length > 1 ? remove(pair) : nothing}</span>`)}
      </div>
      <form class="row" @submit=${add}>
        <label class="inline"
          ><select name="output" aria-label="First of a pair">
            ${options(outputs, '0')}
          </select></label
        >
        ×
        <label class="inline"
          ><select name="output" aria-label="Second of a pair">
            ${options(outputs, String(names.length - 1))}
          </select></label
        >
        <button class="small">${icon('plus')} Add the pair</button>
      </form>`;
  }

  /** @param {Curve} curve */
  #charts({ points, xs, x, stretches }) {
    const { outputs, units } = this.model;
    const names = shortNames(outputNames(this.model));
    const loaded = points[0].outputs;
    const place = (/** @type {number} */ j) => loaded.indexOf(outputs[j]);
    const pairs = this.#pairs.filter((pair) => pair.every((j) => place(j) >= 0));
    const { pooled } = this.#bands;
    /** @param {'covariance' | 'correlation'} matrix @param {Pair} pair */
    const along = (matrix, [j, k]) =>
      points.map((point, index) => ({ x: xs[index], y: point[matrix][place(j)][place(k)] }));
    const unitOf = (/** @type {Pair} */ pair) => {
      const [a, b] = pair.map((j) => units[outputs[j]]);
      return a && b ? (a === b ? `${/\W/.test(a) ? `(${a})` : a}²` : `${a}·${b}`) : undefined;
    };
    /** Each on its own scale, since outputs may differ in size by any factor.
     * @param {{ title: string, series: Series[], marked: boolean }[]} parts @returns {Plot[]} */
    const stacked = (parts) =>
      parts.map(({ title, series, marked }, index) => ({
        title,
        series,
        x,
        y: { label: '', zero: true, max: ceilingOf(series) },
        stretches: marked ? stretches : [],
        height: (parts.length > 2 ? 120 : 170) + (index === parts.length - 1 ? 36 : 0),
      }));
    /** @type {Plot} */
    const correlations = {
      height: 300,
      x,
      // An estimate that has not been repaired may pass ±1.
      y: { label: 'Correlation', ...(!isRaw(this) && { min: -1, max: 1 }) },
      stretches: pooled ? [] : stretches,
      title: pairs.length === 1 ? pairName(outputNames(this.model), pairs[0]) : undefined,
      series: pairs.flatMap((pair, colour) =>
        this.#bands.around(
          { label: pairName(names, pair), colour, points: along('correlation', pair) },
          'correlations',
          pair.map((j) => outputs[j]),
        ),
      ),
    };
    const covariances = pairs.map((pair, colour) => ({
      title: withUnit(pairName(names, pair), unitOf(pair)),
      series: [{ label: pairName(names, pair), colour, points: along('covariance', pair) }],
      marked: true,
    }));
    const variances = loaded.map((output) => {
      const j = outputs.indexOf(output);
      const curve = {
        label: channelLabel(this.model, output),
        colour: /** @type {const} */ ('ink'),
        unlisted: true,
        points: along('covariance', [j, j]),
      };
      return {
        title: withUnit(curve.label, unitOf([j, j])),
        series: this.#bands.around(curve, 'variances', [output]),
        marked: !pooled,
      };
    });
    const conditions = `${pooled ? '' : this.#slice.note} ${isRaw(this) ? 'Before any repair.' : ''}`.trim();
    return html`${pairs.length > 0 ? html`<iso-chart heading="Correlation" .conditions=${conditions} .plot=${correlations}></iso-chart>` : nothing}
      ${this.#bands.notes()}
      <div class="columns">
        ${pairs.length > 0 ? html`<iso-chart heading="Covariance" .conditions=${conditions} .note=${pooled ? this.#slice.note : undefined} .plot=${stacked(covariances)}></iso-chart>` : nothing}
        <iso-chart heading="Variance" .conditions=${conditions} .plot=${stacked(variances)}></iso-chart>
      </div>`;
  }
}

/** A band widens without bound where data run out. It is cut off, so that its curve stays readable.
 * @param {Series[]} series */
function ceilingOf(series) {
  const points = series.flatMap(({ points }) => points);
  const most = 2 * Math.max(...points.map(({ y }) => y ?? 0));
  return points.some(({ high }) => (high ?? 0) > most) && most > 0 ? most : undefined;
}

define('iso-covariance-curves', CovarianceCurves);
