/** A model along one of its confounders, and the stretches of it to be wary of. */
import { nothing } from 'lit';
import { getPoints, modelRoute } from '../../client/models.js';
import { checkbox, picker } from '../../ui/fields.js';
import { badge } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { confounderLabel, confounderName, confounderNames, confounderValue } from './names.js';
import { clean, gridOf, pointOf, pointSliders, usualPath } from './points.js';

/** @import { Axis, Stretch } from '../../charts/types.js' */
/** @import { Estimate, Model } from '../../client/models.js' */
/** @import { Section } from './section.js' */

/** The index of the confounder that a section plots against. @param {Section} section */
export const alongOf = (section) => Number(section.oneOf('along', Object.keys(section.model.confounders)));

/** @param {Section} section */
export function alongPicker(section) {
  const { confounders } = section.model;
  /** @type {[string, string][]} */
  const choices = confounders.map((confounder, index) => [String(index), confounderName(confounder, section.model)]);
  return choices.length > 1
    ? picker('Against', choices, String(alongOf(section)), (along) => section.choose({ along }))
    : nothing;
}

/** @typedef {{ at: number[], extrapolated: boolean, repaired: boolean }} Marked */

/** The reasons to be wary of an estimate. @param {Model} model @param {Marked} estimate */
export function doubtsOf(model, { at, extrapolated, repaired }) {
  const thin = thinStretches(model).some(({ from, to }) => at[0] >= from && at[0] <= to);
  return Object.entries({ extrapolated, 'thin data': thin, repaired }).flatMap(([mark, applies]) =>
    applies ? [mark] : [],
  );
}

/** @param {Model} model @param {Marked} estimate */
export const pointMarks = (model, estimate) => doubtsOf(model, estimate).map((mark) => badge(mark, 'warn'));

/** The runs of flagged points, each reaching halfway to its neighbours.
 * @param {number[]} xs @param {boolean[]} flags @param {Stretch['kind']} kind */
export function stretchesOf(xs, flags, kind) {
  /** @type {Stretch[]} */
  const stretches = [];
  xs.forEach((x, index) => {
    if (!flags[index]) return;
    const to = (x + (xs[index + 1] ?? x)) / 2;
    if (flags[index - 1]) stretches[stretches.length - 1].to = to;
    else stretches.push({ kind, from: (x + (xs[index - 1] ?? x)) / 2, to });
  });
  return stretches;
}

/** @param {Model} model @returns {Stretch[]} */
export const thinStretches = ({ report }) =>
  report.thin.filter(({ gap }) => !gap).map(({ from, to }) => ({ from, to, kind: 'thin' }));

/** A model's estimates along one confounder, which the URL names as `along`. Confounders go together, so most of a
 * slice with the others `held` is empty; unless the URL asks for that, they follow their usual values. */
export class Slice {
  #section;
  /** @type {Resource<{ along: number, points: Estimate[] }>} */
  #estimates;

  /** @param {Section} section @param {() => string[]} outputs @param {() => boolean} [raw] whether to skip repairs */
  constructor(section, outputs, raw = () => false) {
    this.#section = section;
    this.#estimates = new Resource(section, () => [this.along, this.#routes(outputs(), raw())], {
      load: async (/** @type {[number, string[]]} */ [along, routes], signal) => ({
        along,
        points: (await Promise.all(routes.map((route) => getPoints(route, signal)))).flat(),
      }),
    });
  }

  /** A surface is a grid, so a path across it is asked for point by point. @param {string[]} outputs @param {boolean} raw */
  #routes(outputs, raw) {
    const { along, held } = this;
    const { model, subject } = this.#section;
    // The answer grows with the square of the outputs.
    const { from, to, step } = gridOf(model, along, outputs.length > 24 || this.#following ? 30 : 100);
    /** @param {number[]} first @param {number[]} last */
    const route = (first, last) =>
      modelRoute(model, 'surface', {
        from: first.join(),
        to: last.join(),
        step: held.map(() => step).join(),
        outputs: outputs.length < model.outputs.length ? outputs : null,
        raw: raw || null,
      });
    if (!this.#following) return [route(held.with(along, from), held.with(along, to))];
    const pointAt = usualPath(subject, along);
    return Array.from({ length: Math.round((to - from) / step) + 1 }, (_, index) =>
      pointAt(clean(from + index * step)),
    ).map((point) => route(point, point));
  }

  get #following() {
    return this.#section.model.confounders.length > 1 && this.#section.param('held') === null;
  }

  get along() {
    return alongOf(this.#section);
  }

  get held() {
    return pointOf(this.#section, 'held', 0.5);
  }

  get #others() {
    return [...this.held.keys()].filter((index) => index !== this.along);
  }

  /** Says where the other confounders are; empty if there are none. */
  get note() {
    const { model } = this.#section;
    if (this.#following) {
      return `With ${confounderNames(
        this.#others.map((index) => model.confounders[index]),
        model,
      )} as usual at each value.`;
    }
    const held = this.#others.map(
      (index) =>
        `${confounderName(model.confounders[index], model)} at ${confounderValue(model, index, this.held[index])}`,
    );
    return held.length > 0 ? `With ${held.join(' and ')}.` : '';
  }

  /** @param {boolean} [pooled] whether the other confounders are pooled, and so not held */
  controls(pooled = false) {
    const section = this.#section;
    if (pooled || this.#others.length === 0) return [alongPicker(section)];
    return [
      alongPicker(section),
      checkbox('Keep the others fixed', !this.#following, (fixed) =>
        section.choose({ held: fixed ? this.held.join() : null }),
      ),
      ...pointSliders(section, 'held', this.held, 'Hold', this.#following ? [] : this.#others),
    ];
  }

  /** @param {(curve: Curve) => unknown} template */
  render(template) {
    const { model } = this.#section;
    this.#section.toggleAttribute('loading', this.#estimates.loading);
    return this.#estimates.render(({ along, points }) => {
      const xs = points.map(({ at }) => at[along]);
      return template({
        points,
        xs,
        x: { label: confounderLabel(model, along), min: xs[0], max: xs.at(-1) },
        stretches: [
          ...(along === 0 ? thinStretches(model) : []),
          ...stretchesOf(
            xs,
            points.map(({ repaired, extrapolated }) => repaired && !extrapolated),
            'repaired',
          ),
          ...stretchesOf(
            xs,
            points.map(({ extrapolated }) => extrapolated),
            'extrapolated',
          ),
        ],
      });
    });
  }
}

/** Estimates along a confounder, with their axis and the stretches to be wary of.
 * @typedef {{ points: Estimate[], xs: number[], x: Axis, stretches: Stretch[] }} Curve */
