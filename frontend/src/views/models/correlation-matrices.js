import { html, nothing } from 'lit';
import { navigate } from '../../app/router.js';
import '../../charts/heat-map.js';
import { modelRoute } from '../../client/models.js';
import { define } from '../../ui/component.js';
import { counted } from '../../ui/format.js';
import { intro } from '../../ui/panel.js';
import { Resource } from '../../ui/resource.js';
import { briefNames, outputNames, pointName, shortNames } from './names.js';
import { pairLink } from './pairs.js';
import { pointOf, pointSliders, SIDES } from './points.js';
import { isRaw } from './repair.js';
import { Section } from './section.js';
import { doubtsOf, pointMarks } from './slice.js';

/** @import { Estimate } from '../../client/models.js' */

/** Above this many outputs, two matrices no longer fit side by side. */
const MOST_SIDE_BY_SIDE = 28;

/** The correlation matrix at two points, each with its slider (Neumann et al. 2025, Figure 13). */
class CorrelationMatrices extends Section {
  /** @type {Resource<Estimate>[]} */
  #estimates = SIDES.map(
    ({ key, share }) =>
      new Resource(this, () =>
        modelRoute(this.model, 'covariance', { at: pointOf(this, key, share).join(), raw: isRaw(this) || null }),
      ),
  );

  render() {
    this.toggleAttribute(
      'loading',
      this.#estimates.some(({ loading }) => loading),
    );

    return html`${intro('Correlation matrix', 'The same outputs under two conditions. Choose a cell for that pair’s curves.')}

      <div class=${this.model.outputs.length > MOST_SIDE_BY_SIDE ? 'stack' : 'columns paired'}>
        ${SIDES.map((side, index) => html`<div>${this.#estimates[index].render((estimate) => this.#matrix(side, estimate))}</div>`)}
      </div>`;
  }

  /** The matrix is symmetric with ones on its diagonal, so only what lies below that is shown.
   * @param {(typeof SIDES)[number]} side @param {Estimate} estimate */
  #matrix({ key, share, label }, estimate) {
    const outputs = outputNames(this.model, estimate.outputs);
    /** @param {number} from @param {number} [to] */
    const axis = (from, to) => ({
      names: shortNames(outputs).slice(from, to),
      briefNames: briefNames(outputs).slice(from, to),
      fullNames: outputs.slice(from, to),
    });
    /** @type {import('../../charts/types.js').Grid} */
    const grid = {
      label: 'Correlation',
      x: axis(0, -1),
      y: axis(1),
      values: estimate.correlation
        .slice(1)
        .map((row, j) => row.slice(0, -1).map((value, k) => (k <= j ? value : null))),
    };
    const pick = (/** @type {CustomEvent<{ row: number, column: number }>} */ { detail: { row, column } }) =>
      column <= row && navigate(pairLink([column, row + 1]));
    const rows = estimate.extrapolated
      ? nothing
      : `From ${counted(Math.round(estimate.effectiveRows), 'effective row')}.`;
    return html`<iso-heat-map
      heading="Correlation at ${pointName(this.model, estimate.at)}"
      .note=${html`${rows} ${isRaw(this) ? 'Before any repair.' : ''} ${pointMarks(this.model, estimate)}`}
      .conditions=${[...doubtsOf(this.model, estimate), ...(isRaw(this) ? ['before any repair'] : [])].join(', ')}
      .grid=${grid}
      .controls=${pointSliders(this, key, pointOf(this, key, share), label)}
      @cell-pick=${pick}
    ></iso-heat-map>`;
  }
}

define('iso-correlation-matrices', CorrelationMatrices);
