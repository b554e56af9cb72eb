/** Axes as Chart.js takes them, and their values as text. */
import { DateTime } from 'luxon';
import { preferences } from '../app/preferences.js';
import { formatCount, formatNumber, formatPercent, formatTime, shorten } from '../ui/format.js';
import { palette } from './palette.js';

/** @import { Axis } from './types.js' */

const TIME_FORMATS = {
  millisecond: 'HH:mm:ss.SSS',
  second: 'HH:mm:ss',
  minute: 'HH:mm',
  hour: 'd MMM HH:mm',
  day: 'd MMM',
  month: 'MMM yyyy',
  year: 'yyyy',
};

/** @param {Axis} axis */
export const axisTitle = (axis) => (axis.type === 'time' ? `${axis.label} (${preferences.zone})` : axis.label);

/** @param {Axis} axis @param {number | null | undefined} value @param {number} [digits] */
export function formatOn(axis, value, digits = 5) {
  if (axis.type === 'time') return formatTime(value, { exact: true });
  if (axis.categories) return axis.categories[value ?? -1] ?? '';
  if (axis.whole) return formatCount(value == null ? value : Math.round(value));
  return axis.percent ? formatPercent(value) : formatNumber(value, digits);
}

/**
 * @param {Axis} axis
 * @param {{ across: boolean, length: number, labelled: boolean, bars: boolean }} place whether it runs across the plot,
 *   its length in pixels, whether it shows its ticks and title, and whether bars stand on it
 */
export function scaleOf(axis, { across, length, labelled, bars }) {
  const { label, grid } = palette();
  const scale = {
    type: axis.type === 'log' ? 'logarithmic' : (axis.type ?? 'linear'),
    min: axis.min,
    max: axis.max,
    beginAtZero: axis.zero ?? false,
    bounds: 'data',
    offset: bars && axis.min === undefined,
    border: { display: false },
    grid: { color: grid, tickLength: labelled ? 6 : 0, tickColor: 'transparent', offset: false },
    title: {
      display: labelled && axis.label !== '',
      text: shorten(axisTitle(axis), Math.floor(length / (across ? 6.4 : 7))),
      color: label,
      padding: { top: across ? 2 : 0, bottom: across ? 0 : 4 },
    },
  };
  const ticks = {
    display: labelled,
    color: label,
    font: { size: 11 },
    maxRotation: 0,
    autoSkipPadding: across ? 22 : 6,
  };
  const most = Math.max(3, Math.floor(length / (across ? 85 : 38)));
  if (axis.type === 'time') {
    return {
      ...scale,
      adapters: { date: { zone: preferences.zone, locale: 'en-US' } },
      time: { displayFormats: TIME_FORMATS },
      ticks: { ...ticks, autoSkip: false },
      afterBuildTicks: (/** @type {any} */ built) => placeTimeTicks(built, Math.max(4.2, most)),
    };
  }
  if (axis.categories) {
    const names = axis.categories;
    return {
      ...scale,
      min: -0.5,
      max: names.length - 0.5,
      offset: false,
      grid: { display: false },
      afterBuildTicks: (/** @type {any} */ built) => (built.ticks = names.map((_, value) => ({ value }))),
      ticks: {
        ...ticks,
        maxRotation: 60,
        autoSkipPadding: 2,
        callback: (/** @type {number} */ at) => shorten(names[at], 24),
      },
    };
  }
  const text = (/** @type {number} */ value) => (axis.percent ? formatPercent(value) : formatNumber(value, 8));
  const numeric = { ...scale, afterDataLimits: (/** @type {any} */ built) => !across && addMargin(built, axis) };
  if (axis.type === 'log') {
    return {
      ...numeric,
      ticks: { ...ticks, callback: text },
      afterBuildTicks: (/** @type {any} */ built) => placeLogTicks(built, most),
    };
  }
  return {
    ...numeric,
    ticks: { ...ticks, autoSkip: false, callback: axis.whole ? formatCount : axis.percent ? text : formatTick },
    // On an axis that ends with its data, Chart.js would count the ticks off from the first value.
    afterBuildTicks: (/** @type {any} */ built) => {
      const values = roundTicks(built.min, built.max, across ? most + 1 : Math.max(5, most + 2));
      built.ticks = values.filter((value) => !axis.whole || Number.isInteger(value)).map((value) => ({ value }));
    },
  };
}

/** One notation for a whole axis: 0.0005 beside 0.001, not 5e−4.
 * @param {number} value @param {number} _index @param {{ value: number }[]} ticks */
function formatTick(value, _index, ticks) {
  const plain = Math.abs(value) < 1e-3 && ticks.some((tick) => Math.abs(tick.value) >= 1e-3);
  return plain ? String(Number(value.toFixed(8))).replace('-', '−') : formatNumber(value, 12);
}

/** Keeps the data off the edges of an axis that the view has not fixed. @param {any} scale @param {Axis} axis */
function addMargin(scale, { type, min, max }) {
  const [into, back] = type === 'log' ? [Math.log, Math.exp] : [Number, Number];
  const margin = 0.06 * (into(scale.max) - into(scale.min));
  if (!Number.isFinite(margin)) return;
  if (min === undefined && scale.min !== 0) scale.min = back(into(scale.min) - margin);
  if (max === undefined && scale.max !== 0) scale.max = back(into(scale.max) + margin);
}

/** @type {[keyof typeof TIME_FORMATS, number, number[]][]} a unit, its length, and the multiples that read well */
const TIME_STEPS = [
  ['millisecond', 1, [1, 2, 5, 10, 20, 50, 100, 200, 500]],
  ['second', 1e3, [1, 2, 5, 10, 15, 30]],
  ['minute', 6e4, [1, 2, 5, 10, 15, 30]],
  ['hour', 36e5, [1, 2, 3, 6, 12]],
  ['day', 864e5, [1, 2, 3, 5, 10, 15]],
  ['month', 2629e6, [1, 2, 3, 6]],
  ['year', 31557e6, [1, 2, 5, 10, 20, 50, 100, 1000]],
];

/** Puts ticks on round times of the reader's zone; Chart.js would count them off from the left edge.
 * @param {any} scale @param {number} most */
function placeTimeTicks(scale, most) {
  const wanted = (scale.max - scale.min) / most;
  const steps = TIME_STEPS.flatMap(([unit, length, counts]) =>
    counts.map((count) => ({ unit, count, length: length * count })),
  );
  const { unit, count } = steps.find(({ length }) => length >= wanted) ?? steps[steps.length - 1];
  const first = unit === 'day' || unit === 'month' ? 1 : 0;
  scale._unit = unit;
  scale.ticks = [];
  let at = DateTime.fromMillis(scale.min, { zone: preferences.zone }).startOf(unit);
  while (at.toMillis() <= scale.max) {
    const past = (at.get(unit) - first) % count;
    const crowded = unit === 'day' && count > 1 && at.day + count / 2 > (at.daysInMonth ?? 31) + 0.5;
    if (past === 0 && !crowded && at.toMillis() >= scale.min) scale.ticks.push({ value: at.toMillis() });
    at = at.plus({ [unit]: unit === 'day' ? 1 : count - past });
  }
}

/** Ticks at powers of ten, and at 2 and 5 times them where there is room. @param {any} scale @param {number} most */
function placeLogTicks(scale, most) {
  const [low, high] = [Math.floor(Math.log10(scale.min)), Math.ceil(Math.log10(scale.max))];
  const decades = Math.log10(scale.max / scale.min);
  if (!(decades >= 0.7 && decades < 600)) return;
  const multiples = decades * 3 <= most + 3 ? [1, 2, 5] : [1];
  const values = [];
  for (let power = low; power <= high; power += Math.ceil(decades / (most + 1))) {
    values.push(...multiples.map((multiple) => Number(`${multiple}e${power}`)));
  }
  scale.ticks = values.filter((value) => value >= scale.min && value <= scale.max).map((value) => ({ value }));
}

/** At most about so many round numbers within a range. @param {number} low @param {number} high @param {number} most */
export function roundTicks(low, high, most) {
  if (!(high > low && Number.isFinite(high - low))) return [low];
  const wanted = (high - low) / Math.max(2, most);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= wanted) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, index) => (first + index) * step);
}
