import { html, nothing } from 'lit';
import '../../charts/chart.js';
import { get } from '../../client/http.js';
import { modelRoute } from '../../client/models.js';
import { channelLabel } from '../../ui/channel-names.js';
import { define } from '../../ui/component.js';
import { picker, segmented } from '../../ui/fields.js';
import { formatNumber, formatPercent, withUnit } from '../../ui/format.js';
import { intro, toolbar } from '../../ui/panel.js';
import { Resource } from '../../ui/resource.js';
import { confounderLabel } from './names.js';
import { pointOf, pointSliders } from './points.js';
import { Section } from './section.js';
import { stretchesOf, thinStretches } from './slice.js';

/** @import { DetectableChange } from '../../client/analyses.js' */

const PROBABILITIES = ['0.9', '0.5', '0.8', '0.95', '0.99'];
const LAMBDAS = ['0.1', '0.02', '0.05', '0.2', '0.5'];

/** The MEWMA's λ in a section's query; a χ² model has no such chart. @param {Section} section */
export const lambdaOf = (section) =>
  section.model.limit.mewma.length > 0 ? Number(section.oneOf('lambda', LAMBDAS)) : null;

/** The smallest shift of each output that the charts detect, along the first confounder. */
class DetectableChangeSection extends Section {
  /** @type {Resource<DetectableChange[]>} Hotelling's, then the MEWMA's */
  #changes = new Resource(
    this,
    () => {
      const others = pointOf(this, 'held', 0.5).slice(1).join();
      return [...new Set([null, lambdaOf(this)])].map((lambda) =>
        modelRoute(this.model, 'detectable-change', { probability: this.#probability, lambda, others }),
      );
    },
    { load: (/** @type {string[]} */ routes, signal) => Promise.all(routes.map((route) => get(route, signal))) },
  );

  get #probability() {
    return this.oneOf('probability', PROBABILITIES);
  }

  render() {
    const { outputs, confounders } = this.model;
    const page = this.paged('first', 'Outputs', [...outputs.keys()], 12);
    const scale = this.oneOf('scale', /** @type {const} */ (['shift', 'percent']));
    const lambda = lambdaOf(this);
    /** @type {[string, string][]} */
    const probabilities = PROBABILITIES.toSorted().map((value) => [value, formatPercent(Number(value))]);
    this.toggleAttribute('loading', this.#changes.loading);
    return html`${intro(
      'Smallest detectable change',
      `How far one output must shift, up or down, for ${formatPercent(Number(this.#probability))} of rows to exceed the limit. Lower is better. ${lambda ? 'Hotelling judges each row alone; a MEWMA averages rows, so it needs the shift to last.' : ''}`,
    )}
    ${toolbar(
      segmented('Scale', { shift: 'In the output’s unit', percent: 'In percent' }, scale, (scale) =>
        this.choose({ scale }),
      ),
      picker('Probability', probabilities, this.#probability, (probability) => this.choose({ probability })),
      lambda ? picker('MEWMA λ', LAMBDAS.toSorted(), String(lambda), (lambda) => this.choose({ lambda })) : nothing,
      page.control,
      pointSliders(this, 'held', pointOf(this, 'held', 0.5), 'Hold', [...confounders.keys()].slice(1)),
    )}
    ${this.#changes.render((charts) => html`<div class="columns ${outputs.length > 4 ? 'small' : ''}">${page.shown.map((j) => this.#chart(charts, j, scale))}</div>`)}`;
  }

  /** @param {DetectableChange[]} charts @param {number} j @param {'shift' | 'percent'} scale */
  #chart(charts, j, scale) {
    const { model } = this;
    const output = model.outputs[j];
    const { at, extrapolated } = charts[0];
    const xs = at.map(([first]) => first);
    const unit = scale === 'percent' ? '% of the mean' : model.units[output];
    /** @type {import('../../charts/types.js').Plot} */
    const plot = {
      height: 190,
      x: { label: confounderLabel(model, 0) },
      y: { label: withUnit('Shift', unit), zero: true },
      series: charts.map(({ outputs }, index) => ({
        label: ['Hotelling', 'MEWMA'][index],
        points: xs.map((x, point) => ({ x, y: outputs[j][scale][point] })),
      })),
      stretches: [...thinStretches(model), ...stretchesOf(xs, extrapolated, 'extrapolated')],
    };
    const spans = plot.series.map(({ label, points }) => {
      const values = points.flatMap(({ y }, point) => (y == null || extrapolated[point] ? [] : [y]));
      return values.length > 0
        ? `${label}: ${formatNumber(Math.min(...values), 2)} to ${formatNumber(Math.max(...values), 2)}${scale === 'percent' ? '%' : unit ? ` ${unit}` : ''}.`
        : '';
    });
    return html`<iso-chart heading=${channelLabel(model, output)} note=${spans.join(' ')} .plot=${plot}></iso-chart>`;
  }
}

define('iso-detectable-change', DetectableChangeSection);
