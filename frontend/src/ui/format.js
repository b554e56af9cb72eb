/** Numbers and times as the page shows them. Times are in the reader's chosen zone, and say so. */
import { DateTime, Duration } from 'luxon';
import { preferences } from '../app/preferences.js';

/** @typedef {string | number | null | undefined} Time ISO 8601, or milliseconds since 1970 */

const NONE = '–';

/** A measured value to so many significant digits. Strains near 1e-6 and their variances stay readable.
 * @param {number | null | undefined} value @param {number} [digits] */
export function formatNumber(value, digits = 4) {
  if (value == null || Number.isNaN(value)) return NONE;
  const size = Math.abs(value);
  if (size === Infinity) return value > 0 ? '∞' : '−∞';
  const text =
    size !== 0 && (size < 1e-3 || size >= 1e9)
      ? Number(value.toPrecision(digits)).toExponential().replace('e+', 'e')
      : size >= 10 ** digits
        ? formatCount(Math.round(value))
        : String(Number(value.toPrecision(digits)));
  return text.replaceAll('-', '−');
}

/** The digits that tell the ends of a range apart, and values between them.
 * @param {number | null | undefined} low @param {number | null | undefined} high @param {number} [least] */
export function digitsFor(low, high, least = 4) {
  if (low == null || high == null) return least;
  const needed = Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / Math.abs(high - low))) + 2;
  return Number.isFinite(needed) ? Math.min(15, Math.max(least, needed)) : least;
}

/** Such as "12.3411 to 12.3434". @param {number | null | undefined} low @param {number | null | undefined} high @param {number} [least] */
export const formatRange = (low, high, least) =>
  [low, high].map((end) => formatNumber(end, digitsFor(low, high, least))).join(' to ');

/** A change with its sign, such as "+0.12 mm". @param {number} value @param {string | null} [unit] */
export const formatChange = (value, unit) =>
  `${value > 0 ? '+' : ''}${formatNumber(value, 3)}${unit ? ` ${unit}` : ''}`;

const COUNT = new Intl.NumberFormat('en-US');

/** @param {number | null | undefined} count */
export const formatCount = (count) => (count == null ? NONE : COUNT.format(count));

/** Such as "1 row" and "4,281 rows". @param {number} count @param {string} noun */
export const counted = (count, noun) => `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

/** @param {number | null | undefined} share from 0 to 1 */
export function formatPercent(share) {
  if (share == null || Number.isNaN(share)) return NONE;
  return `${Number(share >= 0.1 ? (share * 100).toFixed(1) : (share * 100).toPrecision(2))}%`;
}

/** @param {number} bytes */
export function formatBytes(bytes) {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  return `${formatNumber(bytes / 1000 ** power, 3)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

/** An axis title, such as "T (°C)". A header that already holds its unit is left alone.
 * @param {string} name @param {string | null} [unit] */
export const withUnit = (name, unit) =>
  !unit || name.includes(`(${unit})`) || name.includes(`[${unit}]`) ? name : `${name} (${unit})`;

/** Shortens a name in its middle, since channels often differ only at their ends.
 * @param {string} name @param {number} length */
export function shorten(name, length) {
  if (name.length <= length) return name;
  const head = Math.floor((length - 1) / 2);
  return `${name.slice(0, head)}…${name.slice(name.length - (length - 1 - head))}`;
}

/** Milliseconds since 1970, with the microseconds that Date and Luxon drop as their fraction. @param {string} time */
export const millisOf = (time) => Date.parse(time) + Number(`0.${/:\d\d\.\d{3}(\d{1,3})/.exec(time)?.[1] ?? 0}`);

/** The three digits after the milliseconds, or none if they are zero. @param {string | number} time */
function microsOf(time) {
  const millis = typeof time === 'number' ? time : millisOf(time);
  const micros = Math.min(999, Math.round(1000 * (millis - Math.floor(millis))));
  return micros > 0 ? String(micros).padStart(3, '0') : '';
}

/** @param {string | number} time */
function zoned(time, zone = preferences.zone) {
  const options = { zone, locale: 'en-GB' };
  return typeof time === 'number' ? DateTime.fromMillis(Math.floor(time), options) : DateTime.fromISO(time, options);
}

/** Seconds and their fractions are shown only where `exact` is asked for and the time has them.
 * @param {Time} time @param {{ exact?: boolean, zone?: boolean, inZone?: string }} [options] */
export function formatTime(time, { exact = false, zone = true, inZone } = {}) {
  if (time == null) return NONE;
  const at = zoned(time, inZone);
  const micros = microsOf(time);
  const fraction = micros ? `.SSS'${micros}'` : at.millisecond ? '.SSS' : '';
  const seconds = exact && (fraction || at.second) ? `:ss${fraction}` : '';
  return at.toFormat(`yyyy-MM-dd HH:mm${seconds}${zone ? ' ZZZZ' : ''}`);
}

/** @param {Time} time */
const formatDate = (time) => (time == null ? NONE : zoned(time).toFormat('yyyy-MM-dd'));

/** @param {Time} from @param {Time} to */
export function formatPeriod(from, to) {
  if (from == null || to == null) return NONE;
  const [start, end] = [zoned(from), zoned(to)];
  const exact = end.diff(start).as('minutes') < 10;
  return `${formatTime(from, { exact, zone: start.offset !== end.offset })} to ${formatTime(to, { exact })}`;
}

/** A period by its dates alone, if it is long enough for that. @param {Time} from @param {Time} to */
export const formatDates = (from, to) =>
  from != null && to != null && zoned(to).diff(zoned(from)).as('days') > 14
    ? `${formatDate(from)} to ${formatDate(to)}`
    : formatPeriod(from, to);

/** Such as "3 hours ago". @param {Time} time */
export function formatAgo(time) {
  if (time == null) return NONE;
  const at = zoned(time);
  return Math.abs(at.diffNow().as('seconds')) < 60 ? 'just now' : (at.toRelative() ?? NONE);
}

/** @type {[string, number][]} */
const UNITS = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
  ['s', 1000],
];

/** Such as "10 min". @param {string | number | null | undefined} duration ISO 8601, or milliseconds */
export function formatDuration(duration) {
  if (duration == null) return NONE;
  const millis = typeof duration === 'number' ? duration : Duration.fromISO(duration).toMillis();
  const [unit, size] =
    UNITS.find(([, length]) => Math.abs(millis) >= 2 * length || millis === length) ??
    (Math.abs(millis) < 1000 ? ['ms', 1] : ['s', 1000]);
  return `${formatNumber(millis / size, 3)} ${unit}`;
}

/** A duration as the API takes it. @param {number} hours */
export const hoursToIso = (hours) => `PT${Math.round(hours * 3600)}S`;

/** @param {number} millis */
export const toIso = (millis) => new Date(Math.round(millis)).toISOString().replace('.000Z', 'Z');

/** The same to the microsecond. @param {number} millis */
export const toExactIso = (millis) =>
  new Date(Math.floor(millis))
    .toISOString()
    .replace('Z', `${microsOf(millis)}Z`)
    .replace('.000Z', 'Z');

const LIST = new Intl.ListFormat('en-GB');

/** Such as "a, b and c". @param {string[]} items */
export const formatList = (items) => LIST.format(items);

/** @param {string} word */
export const capitalise = (word) => word.charAt(0).toUpperCase() + word.slice(1);
