import { html } from 'lit';
import '../../charts/chart.js';
import { get } from '../../client/http.js';
import { modelRoute } from '../../client/models.js';
import { define } from '../../ui/component.js';
import { checkbox } from '../../ui/fields.js';
import { formatPercent } from '../../ui/format.js';
import { intro, toolbar } from '../../ui/panel.js';
import { Resource } from '../../ui/resource.js';
import { outputNames, pointName, shortNames } from './names.js';
import { pointOf, pointSliders, SIDES } from './points.js';
import { Section } from './section.js';
import { doubtsOf, pointMarks } from './slice.js';

/** @import { Colour, Plot } from '../../charts/types.js' */
/** @typedef {{ eigenvalues: number[], components: number[][] }} Decomposition */
/** @typedef {Decomposition & { at: number[], extrapolated: boolean, repaired: boolean, ordinary: Decomposition }} Pca */
/** @typedef {Decomposition & { label: string, colour: Colour }} Kind */

/** Principal components and eigenvalues at two points, beside the ordinary ones (Neumann et al. 2025, Figure 7). */
class Components extends Section {
  /** @type {Resource<Pca[]>} */
  #decompositions = new Resource(
    this,
    () =>
      SIDES.map(({ key, share }) =>
        modelRoute(this.model, 'pca', {
          at: pointOf(this, key, share).join(),
          standardize: this.query.has('standardize') || null,
        }),
      ),
    { load: (/** @type {string[]} */ routes, signal) => Promise.all(routes.map((route) => get(route, signal))) },
  );

  render() {
    const { outputs } = this.model;
    const page = this.paged('component', 'Components', [...outputs.keys()], 4);
    this.toggleAttribute('loading', this.#decompositions.loading);
    return html`${intro(
      'Principal components',
      'The patterns in which the outputs move together. Ordinary components mostly describe the weather; conditional ones describe what is left under one condition.',
    )}
    ${toolbar(
      SIDES.flatMap(({ key, share, label }) => pointSliders(this, key, pointOf(this, key, share), label)),
      page.control,
      checkbox('Standardise (for outputs in different units)', this.query.has('standardize'), (on) =>
        this.choose({ standardize: on || null }),
      ),
    )}
    ${this.#decompositions.render((both) => {
      /** @type {Kind[]} */
      const kinds = [
        { ...both[0].ordinary, label: 'Ordinary', colour: 'ink' },
        ...both.map((pca, colour) => ({ ...pca, label: `At ${pointName(this.model, pca.at)}`, colour })),
      ];
      const marks = both.map((pca) => {
        const marks = pointMarks(this.model, pca);
        return marks.length > 0 ? html` At ${pointName(this.model, pca.at)}: ${marks}` : '';
      });
      const conditions = both
        .map((pca) => [`at ${pointName(this.model, pca.at)}`, ...doubtsOf(this.model, pca)].join(', '))
        .join('; ');
      return html`<iso-chart
          heading="Eigenvalues"
          .conditions=${conditions}
          .note=${html`The variance along each component.${marks}`}
          .plot=${eigenvaluePlot(kinds)}
        ></iso-chart>
        <div class=${outputs.length > 24 ? 'stack' : 'columns'}>
          ${page.shown.map(
            (index) =>
              html`<iso-chart
                heading="Component ${index + 1}"
                .conditions=${conditions}
                note="Of the variance: ${kinds.map(({ label, eigenvalues }) => `${formatPercent(eigenvalues[index] / sum(eigenvalues))} ${label.charAt(0).toLowerCase()}${label.slice(1)}`).join(', ')}."
                .plot=${loadingPlot(kinds, index, shortNames(outputNames(this.model)))}
              ></iso-chart>`,
          )}
        </div>`;
    })}`;
  }
}

const sum = (/** @type {number[]} */ values) => values.reduce((total, value) => total + value, 0);

/** @param {Kind[]} kinds @returns {Plot} */
const eigenvaluePlot = (kinds) => ({
  height: 220,
  x: { label: 'Component', whole: true, min: 0.5, max: kinds[0].eigenvalues.length + 0.5 },
  y: { label: 'Eigenvalue', type: 'log' },
  series: kinds.map(({ label, colour, eigenvalues }) => ({
    label,
    colour,
    markers: true,
    points: eigenvalues.map((y, index) => ({ x: index + 1, y })),
  })),
});

/** A component's sign means nothing, so each is turned to agree with the first conditional one.
 * @param {Kind[]} kinds @param {number} index @param {string[]} names @returns {Plot} */
const loadingPlot = (kinds, index, names) => ({
  height: names.length > 6 || names.some((name) => name.length > 8) ? 280 : 210,
  x: { label: 'Output', categories: names },
  // The more outputs share a component, the smaller its loadings.
  y: { label: 'Loading', ...(names.length > 12 ? { zero: true } : { min: -1, max: 1 }) },
  series: kinds.map(({ label, colour, components }) => {
    const sign = sum(components[index].map((loading, j) => loading * kinds[1].components[index][j])) < 0 ? -1 : 1;
    return { label, colour, markers: true, points: components[index].map((loading, x) => ({ x, y: sign * loading })) };
  }),
});

define('iso-components', Components);
