/** Where in the space of its confounders a model is looked at: at a point, or along one with the others held. */
import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { getPoints, modelRoute } from '../../client/models.js';
import { numberInput, picker, valueOf } from '../../ui/fields.js';
import { badge } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { confounderLabel, confounderName, confounderValue } from './names.js';

/** @import { Axis, Stretch } from '../../charts/types.js' */
/** @import { Estimate, Model } from '../../client/models.js' */
/** @import { Section, Subject } from './section.js' */

/** Two points to set side by side: their keys in the query, and their usual shares of the confounder's range. */
export const SIDES = [
  { key: 'left', share: 0.15, label: 'First' },
  { key: 'right', share: 0.75, label: 'Second' },
];

const clean = (/** @type {number} */ value) => Number(value.toPrecision(12));

/** About so many round steps over a confounder's range and a little beyond, so that its ends can be seen.
 * @param {Model} model @param {number} index @param {number} steps */
export function gridOf(model, index, steps) {
  const { min, max } = model.reference.ranges[index];
  const wanted = (max - min) / steps;
  const power = 10 ** Math.floor(Math.log10(wanted));
  const step = clean(power * ([1, 2, 5].find((multiple) => multiple * power >= 0.7 * wanted) ?? 10));
  const margin = 0.02 * (max - min);
  return {
    from: clean(Math.floor((min - margin) / step) * step),
    to: clean(Math.ceil((max + margin) / step) * step),
    step,
  };
}

/** The point at a share of the first confounder's range, with the others where the reference data lie.
 * @param {Subject} subject @param {number} share */
export function typicalPoint({ model, support }, share) {
  const { ranges } = model.reference;
  const place = (/** @type {number} */ index) => ranges[index].min + share * (ranges[index].max - ranges[index].min);
  const distances = support.map(([first]) => Math.abs(first - place(0)));
  const nearest = Math.min(...distances);
  const column = support.filter((_, index) => distances[index] === nearest);
  const centre = ranges.map((_, index) => column.reduce((sum, point) => sum + point[index], 0) / column.length);
  const offCentre = (/** @type {number[]} */ point) =>
    Math.hypot(...point.map((value, index) => (value - centre[index]) / (ranges[index].max - ranges[index].min)));
  const point = column.toSorted((a, b) => offCentre(a) - offCentre(b))[0] ?? ranges.map((_, index) => place(index));
  return point.map((value, index) => {
    const { step } = gridOf(model, index, support.length > 0 ? 100 : 25);
    return clean(Math.round(value / step) * step);
  });
}

/** The point under a key of the query, or a typical one. @param {Section} section @param {string} key @param {number} share */
export function pointOf(section, key, share) {
  const given = section.param(key)?.split(',').map(Number.parseFloat);
  return given?.length === section.model.confounders.length && given.every(Number.isFinite)
    ? given
    : typicalPoint(section.subject, share);
}

/** A slider and a number for some coordinates of a point.
 * @param {Section} section @param {string} key @param {number[]} point @param {string} prefix of the labels @param {number[]} [indices] */
export const pointSliders = (section, key, point, prefix, indices = [...point.keys()]) =>
  indices.map((index) => {
    const { from, to, step } = gridOf(section.model, index, 100);
    const label = `${prefix} ${confounderLabel(section.model, index)}`;
    const moved = (/** @type {number} */ value) => point.with(index, value).join();
    return html`<div class="slider">
      <label>
        <span>${label}</span>
        <input
          type="range"
          min=${from}
          max=${to}
          step=${step}
          .value=${live(String(point[index]))}
          @input=${(/** @type {Event} */ event) => section.preview(key, moved(Number(valueOf(event))))}
          @change=${(/** @type {Event} */ event) => section.choose({ [key]: moved(Number(valueOf(event))) })}
        />
      </label>
      ${numberInput(point[index], (value) => section.choose({ [key]: moved(value ?? point[index]) }), { label: `Value of: ${label}` })}
    </div>`;
  });

/** The index of the confounder that a section plots against. @param {Section} section */
export const alongOf = (section) => Number(section.oneOf('along', Object.keys(section.model.confounders)));

/** @param {Section} section */
export function alongPicker(section) {
  const { confounders } = section.model;
  /** @type {[string, string][]} */
  const choices = confounders.map((confounder, index) => [String(index), confounderName(confounder)]);
  return choices.length > 1
    ? picker('Against', choices, String(alongOf(section)), (along) => section.choose({ along }))
    : nothing;
}

/** @param {Model} model @param {{ at: number[], extrapolated: boolean, repaired: boolean }} estimate */
export function pointMarks(model, { at, extrapolated, repaired }) {
  const thin = thinStretches(model).some(({ from, to }) => at[0] >= from && at[0] <= to);
  return Object.entries({ extrapolated, 'thin data': thin, repaired }).flatMap(([mark, applies]) =>
    applies ? [badge(mark, 'warn')] : [],
  );
}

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

/** A model's estimates along one confounder. The URL keeps which (`along`) and where the others are `held`. */
export class Slice {
  #section;
  /** @type {Resource<{ along: number, points: Estimate[] }>} */
  #estimates;

  /** @param {Section} section @param {() => string[]} outputs @param {() => boolean} [raw] whether to skip repairs */
  constructor(section, outputs, raw = () => false) {
    this.#section = section;
    const key = () => {
      const { along, held } = this;
      const { model } = section;
      const wanted = outputs();
      // The answer grows with the square of the outputs.
      const grid = gridOf(model, along, wanted.length > 24 ? 30 : 100);
      const [from, to] = [grid.from, grid.to].map((end) => held.with(along, end).join());
      const some = wanted.length < model.outputs.length ? wanted : null;
      return [
        along,
        modelRoute(model, 'surface', {
          from,
          to,
          step: held.map(() => grid.step).join(),
          outputs: some,
          raw: raw() || null,
        }),
      ];
    };
    this.#estimates = new Resource(section, key, {
      load: async ([along, route], signal) => ({ along, points: await getPoints(route, signal) }),
    });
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

  /** Says where the other confounders are held; empty if there are none. */
  get note() {
    const { model } = this.#section;
    const held = this.#others.map(
      (index) => `${confounderName(model.confounders[index])} at ${confounderValue(model, index, this.held[index])}`,
    );
    return held.length > 0 ? `With ${held.join(' and ')}.` : '';
  }

  /** @param {boolean} [pooled] whether the other confounders are pooled, and so not held */
  controls(pooled = false) {
    return [
      alongPicker(this.#section),
      ...pointSliders(this.#section, 'held', this.held, 'Hold', pooled ? [] : this.#others),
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
