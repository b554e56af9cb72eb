/** Points in the space of a model's confounders, and the sliders that move them. */
import { html } from 'lit';
import { live } from 'lit/directives/live.js';
import { breakable } from '../../ui/breakable.js';
import { numberInput, valueOf } from '../../ui/fields.js';
import { confounderLabel } from './names.js';

/** @import { Model } from '../../client/models.js' */
/** @import { Section, Subject } from './section.js' */

/** Two points to set side by side: their keys in the query, and their usual shares of the confounder's range. */
export const SIDES = [
  { key: 'left', share: 0.15, label: 'First' },
  { key: 'right', share: 0.75, label: 'Second' },
];

/** Without the residue of binary fractions. */
export const clean = (/** @type {number} */ value) => Number(value.toPrecision(12));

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
function typicalPoint({ model, support }, share) {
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
        <span>${breakable(label)}</span>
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

/** The other confounders' usual values along one: a straight line through the middle of the reference data.
 * @param {Subject} subject @param {number} along @returns {(x: number) => number[]} */
export function usualPath({ model, support }, along) {
  const mean = (/** @type {number[]} */ values) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const xs = [...new Set(support.map((point) => point[along]))];
  const columns = xs.map((x) => support.filter((point) => point[along] === x));
  const centre = mean(xs);
  const lines = model.reference.ranges.map(({ min, max }, index) => {
    if (xs.length < 2) return () => (min + max) / 2;
    const ys = columns.map((column) => mean(column.map((point) => point[index])));
    const slope = mean(xs.map((x, at) => (x - centre) * ys[at])) / mean(xs.map((x) => (x - centre) ** 2));
    return (/** @type {number} */ x) => Math.max(min, Math.min(max, mean(ys) + slope * (x - centre)));
  });
  return (x) => lines.map((line, index) => (index === along ? x : clean(line(x))));
}
