import { html } from 'lit';
import '../../charts/heat-map.js';
import { getPoints, modelRoute } from '../../client/models.js';
import { define } from '../../ui/component.js';
import { picker } from '../../ui/fields.js';
import { toolbar } from '../../ui/panel.js';
import { Resource } from '../../ui/resource.js';
import { confounderLabel, confounderName, confounderValue, outputNames, shortNames } from './names.js';
import { pairKey, pairName, pairsIn } from './pairs.js';
import { gridOf, pointOf, pointSliders } from './points.js';
import { Section } from './section.js';
import { alongOf } from './slice.js';

/** @import { Estimate } from '../../client/models.js' */

/** One pair's correlation over two confounders. A third is held. */
class CorrelationMap extends Section {
  /** @type {Resource<{ axes: number[], points: Estimate[] }>} */
  #estimates = new Resource(this, () => [this.#axes, this.#route], {
    load: async ([axes, route], signal) => ({ axes, points: await getPoints(route, signal) }),
  });

  get #pair() {
    return pairsIn(this.query, this.model.outputs.length)[0] ?? [0, 1];
  }

  /** The confounders that run across and up. */
  get #axes() {
    const across = alongOf(this);
    return [
      across,
      Number(
        this.oneOf(
          'up',
          Object.keys(this.model.confounders).filter((index) => +index !== across),
        ),
      ),
    ];
  }

  get #route() {
    const grids = pointOf(this, 'held', 0.5).map((value, index) =>
      this.#axes.includes(index) ? gridOf(this.model, index, 40) : { from: value, to: value, step: 1 },
    );
    const [from, to, step] = /** @type {const} */ (['from', 'to', 'step']).map((key) =>
      grids.map((grid) => grid[key]).join(),
    );
    return modelRoute(this.model, 'surface', { from, to, step, outputs: this.#pair.map((j) => this.model.outputs[j]) });
  }

  render() {
    this.toggleAttribute('loading', this.#estimates.loading);
    return this.#estimates.render(({ axes, points }) => {
      const { model } = this;
      const [xs, ys] = axes.map((axis) => [...new Set(points.map(({ at }) => at[axis]))]);
      /** @type {(number | null)[][]} */
      const values = ys.map(() => xs.map(() => null));
      for (const { at, correlation, extrapolated } of points) {
        if (!extrapolated) values[ys.indexOf(at[axes[1]])][xs.indexOf(at[axes[0]])] = correlation[0][1];
      }
      const third = [...model.confounders.keys()].filter((index) => !axes.includes(index));
      const held = third.map(
        (index) =>
          ` With ${confounderName(model.confounders[index], model)} at ${confounderValue(model, index, points[0].at[index])}.`,
      );
      const grid = {
        label: `Correlation of ${pairName(
          shortNames(outputNames(model)),
          points[0].outputs.map((output) => model.outputs.indexOf(output)),
        )}`,
        x: { label: confounderLabel(model, axes[0]), values: xs },
        y: { label: confounderLabel(model, axes[1]), values: ys },
        values,
      };
      return html`<iso-heat-map
        heading="Correlation over two confounders"
        note="It is hatched where the reference data hold nothing near, though each value may lie within its own range.${held.join('')}"
        .conditions=${held.join('').trim()}
        .grid=${grid}
        .controls=${this.#controls(third)}
      ></iso-heat-map>`;
    });
  }

  /** @param {number[]} third */
  #controls(third) {
    const confounders = this.model.confounders.map((one) => confounderName(one, this.model));
    const pair = this.#pair;
    /** @param {string[]} names @param {number} taken @returns {[string, string][]} */
    const besides = (names, taken) =>
      names.flatMap((name, index) =>
        index === taken ? [] : [/** @type {[string, string]} */ ([String(index), name])],
      );
    return toolbar(
      ['Output', 'and'].map((label, side) =>
        picker(label, besides(shortNames(outputNames(this.model)), pair[1 - side]), String(pair[side]), (index) =>
          this.choose({ pair: pairKey([+index, pair[1 - side]]) }),
        ),
      ),
      third.length > 0 &&
        picker('Upwards', besides(confounders, this.#axes[0]), String(this.#axes[1]), (up) => this.choose({ up })),
      pointSliders(this, 'held', pointOf(this, 'held', 0.5), 'Hold', third),
    );
  }
}

define('iso-correlation-map', CorrelationMap);
