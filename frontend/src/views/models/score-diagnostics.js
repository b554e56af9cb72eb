import { html, nothing } from 'lit';
import '../../charts/chart.js';
import { middleOf } from '../../client/analyses.js';
import { define } from '../../ui/component.js';
import { capitalise } from '../../ui/format.js';
import { intro, toolbar } from '../../ui/panel.js';
import { Analysis } from './analysis.js';
import { confounderLabel } from './names.js';
import { Section } from './section.js';
import { alongOf, alongPicker } from './slice.js';

/** @import { Axis, Plot } from '../../charts/types.js' */
/** @import { PcaDiagnostics, ScoreSummary } from '../../client/analyses.js' */
/** @import { Values } from '../../client/datasets.js' */

const KINDS = /** @type {const} */ (['ordinary', 'conditional']);

/** How both kinds of scores behave along a confounder, side by side (Neumann et al. 2025, Figures 8 to 10). */
class ScoreDiagnostics extends Section {
  /** @type {Analysis<PcaDiagnostics>} */
  #diagnostics = new Analysis(
    this,
    'pca-diagnostics',
    () => ({
      standardize: this.query.has('standardize') || null,
      along: alongOf(this) || null,
    }),
    {
      choices: [],
      suits: ({ along, standardize }) =>
        (along ?? 0) === alongOf(this) && !!standardize === this.query.has('standardize'),
    },
  );

  render() {
    return html`${intro(
      'Are the scores free of the confounder?',
      'If so, they have mean 0, standard deviation 1 and no correlation at every value of it, and follow the normal curve.',
    )}
    ${toolbar(alongPicker(this))}
    ${this.#diagnostics.render('Check the scores', 'Scoring the reference rows', (result) => this.#charts(result))}`;
  }

  /** @param {PcaDiagnostics} result */
  #charts(result) {
    const { bins, at, histogramEdges: edges } = result;
    /** @type {Axis} */
    const x = { label: confounderLabel(this.model, alongOf(this)), min: bins[0].from, max: bins[bins.length - 1].to };
    const byBin = (/** @type {Values} */ values) => bins.map((bin, index) => ({ x: middleOf(bin), y: values[index] }));
    const height = (/** @type {number} */ index) => (index === result.ordinary.components.length - 1 ? 146 : 110);
    const widest = Math.max(...KINDS.flatMap((kind) => result[kind].components.flatMap(({ sd }) => sd.map(Number))));
    const means = result.ordinary.components.flatMap(({ mean }) => mean.map((value) => Math.abs(value ?? 0)));
    const reach = Math.ceil(Math.max(4, ...means)) + 1;
    const middles = edges.slice(1).map((to, index) => middleOf({ from: edges[index], to }));
    const normal = middles.map((x) => ({ x, y: Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI) }));

    /** @type {Record<string, (scores: ScoreSummary) => Plot | Plot[]>} */
    const plots = {
      mean: ({ components }) =>
        components.map(({ component, mean, points }, index) => ({
          title: `Component ${component}`,
          height: height(index),
          x,
          y: { label: 'Score', min: -reach, max: reach },
          series: [
            {
              label: 'Rows (a sample)',
              style: 'points',
              colour: 'muted',
              faint: true,
              size: 1.25,
              points: at.map((x, row) => ({ x, y: points[row] })),
            },
            { label: 'Mean', colour: 0, size: 2, points: byBin(mean) },
          ],
        })),
      'standard deviation': ({ components }) => ({
        height: 200,
        x,
        y: { label: 'Standard deviation', min: 0, max: Math.ceil(2.1 * widest) / 2 },
        series: components.map(({ component, sd }) => ({ label: `Component ${component}`, points: byBin(sd) })),
        rules: [{ y: 1, colour: 'muted' }],
      }),
      correlation: ({ correlations }) => ({
        height: 200,
        x,
        y: { label: 'Correlation', min: -1, max: 1 },
        series: correlations.map(({ components, values }) => ({
          label: components.join(' × '),
          points: byBin(values),
        })),
      }),
      distribution: ({ components }) =>
        components.map(({ component, density }, index) => ({
          title: `Component ${component}`,
          height: height(index),
          x: { label: 'Score', min: edges[0], max: edges[edges.length - 1] },
          y: { label: 'Density' },
          series: [
            {
              label: 'Scores',
              style: 'bars',
              colour: 'muted',
              points: middles.map((x, bin) => ({ x, y: density[bin] })),
            },
            { label: 'Standard normal', colour: 0, points: normal },
          ],
        })),
    };
    return Object.entries(plots).map(([title, plot]) =>
      title === 'correlation' && result.ordinary.correlations.length === 0
        ? nothing
        : html`<div class="columns">
            ${KINDS.map((kind) => html`<iso-chart heading="${capitalise(kind)} scores: ${title}" .plot=${plot(result[kind])}></iso-chart>`)}
          </div>`,
    );
  }
}

define('iso-score-diagnostics', ScoreDiagnostics);
