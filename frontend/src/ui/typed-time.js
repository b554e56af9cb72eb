/** Reading a date, with or without a time of day, as people type and paste it. */
import { DateTime, FixedOffsetZone, IANAZone, Info } from 'luxon';
import { formatTime } from './format.js';

/** `zone` holds where the text names none. As the `end` of a period, a date alone includes its whole day.
 * @typedef {{ zone: string, locale: string, end?: boolean }} Context */

const CLOCK =
  /^(?<date>.+?)(?:t|,? (?:at )?)(?<hour>\d{1,2})(?::(?<minute>\d{1,2})(?::(?<second>\d{1,2})(?:[.,](?<fraction>\d{1,9}))?)?|(?= ?[ap]\.?m\b)) ?(?:(?<half>[ap])\.?m\b\.?)? ?(?<zone>[a-z+-].*)?$/i;

/**
 * The time in a text, as ISO 8601 in UTC.
 * @param {string} text not blank @param {Context} context
 * @throws {RangeError} that says what is wrong
 */
export function readTime(text, { zone, locale, end = false }) {
  const plain = text.trim().replace(/\s+/g, ' ').replaceAll('−', '-');
  const clock = CLOCK.exec(plain)?.groups;
  const date = readDate(clock?.date ?? plain, locale);
  if (!clock) {
    const day = DateTime.fromObject(date, { zone });
    return iso(end ? day.plus({ days: 1 }).startOf('day') : day);
  }
  const [hour, minute, second] = [clock.hour, clock.minute ?? 0, clock.second ?? 0].map(Number);
  const wall = {
    ...date,
    hour: clock.half ? (hour % 12) + (/p/i.test(clock.half) ? 12 : 0) : hour,
    minute,
    second,
  };
  const asUtc = DateTime.fromObject(wall, { zone: 'utc' });
  if (!asUtc.isValid || (clock.half && (hour < 1 || hour > 12))) throw new RangeError('There is no such time of day.');
  const named = clock.zone ? zoneNamed(clock.zone) : zone;
  const local = DateTime.fromObject(wall, { zone: named ?? zone, locale: 'en-GB' });
  if (local.toMillis() + local.offset * 60_000 !== asUtc.toMillis())
    throw new RangeError('The clocks skip this time when they go forward.');
  // Of an hour that comes twice, the first is meant, unless a name such as CET says otherwise.
  const at = local
    .getPossibleOffsets()
    .sort((a, b) => a.toMillis() - b.toMillis())
    .find(({ offsetNameShort }) => named || offsetNameShort === clock.zone.toUpperCase());
  if (!at) throw new RangeError(`“${clock.zone}” is not clear as a zone here. Write its offset, such as +01:00.`);
  return iso(at, clock.fraction);
}

/** The shortest text that is read as this time. @param {string} time @param {Context} context */
export function writeTime(time, { zone, end }) {
  const at = DateTime.fromISO(time, { zone });
  if (!at.isValid) return time;
  if (startsDay(time, zone)) return at.minus({ days: end ? 1 : 0 }).toFormat('yyyy-MM-dd');
  const offset = at.getPossibleOffsets().length > 1 ? at.toFormat(' ZZ') : '';
  return formatTime(time, { exact: true, zone: false }) + offset;
}

/** A time in words that leave no doubt about day and month. @param {string} time @param {Context} context */
export function describeTime(time, { zone, end }) {
  const at = DateTime.fromISO(time, { zone, locale: 'en-GB' });
  return end && startsDay(time, zone)
    ? `To the end of ${at.minus({ days: 1 }).toFormat('d MMMM yyyy, ZZZZ')}`
    : `${at.toFormat('d MMMM yyyy')}, ${formatTime(time, { exact: true, inZone: zone }).replace(/^\S+ /, '')}`;
}

/** Such as "2024-05-31 or 31/05/2024 14:30". @param {string} locale */
export function timeExamples(locale) {
  const parts = { year: '2024', month: '05', day: '31' };
  const mark = /\d\./.test(new Intl.DateTimeFormat(locale).format(0)) ? '.' : '/';
  const local = orderOf(locale).map((part) => parts[part]);
  return `2024-05-31 or ${local.join(mark)} 14:30`;
}

/** @param {string} text @param {string} locale */
function readDate(text, locale) {
  const parts = datePartsOf(text, locale);
  if (!parts) throw new RangeError(`Write a whole date, such as ${timeExamples(locale)}.`);
  if (!/^[1-9]\d{3}$/.test(parts.year)) throw new RangeError('Write the year with four digits.');
  const [year, month, day] = [parts.year, parts.month, parts.day].map(Number);
  if (month < 1 || month > 12) throw new RangeError(`There is no month ${month}. Write as in ${timeExamples(locale)}.`);
  const first = DateTime.fromObject({ year, month }, { zone: 'utc', locale: 'en-GB' });
  if (day < 1 || day > (first.daysInMonth ?? 0))
    throw new RangeError(`${first.toFormat('MMMM yyyy')} has no day ${day}.`);
  return { year, month, day };
}

/** @param {string} text @param {string} locale @returns {Record<'year' | 'month' | 'day', string> | undefined} */
function datePartsOf(text, locale) {
  const digits = /^((?:19|20)\d\d)(0\d|1[0-2])(\d\d)$/.exec(text) ?? /^(\d\d)(\d\d)(\d{4})$/.exec(text);
  const words = digits?.slice(1) ?? text.split(/[ ,./-]+/).filter(Boolean);
  const numbers = words.filter((word) => /^\d+$/.test(word));
  if (words.length !== 3 || numbers.length < 2) return undefined;
  const yearFirst = numbers[0].length > 2;
  const name = words.find((word) => !numbers.includes(word));
  if (name) {
    const month = monthNamed(name, locale);
    const [day, year] = yearFirst ? numbers.toReversed() : numbers;
    return month ? { year, month: String(month), day } : undefined;
  }
  const [a, b, c] = numbers;
  if (yearFirst) return { year: a, month: b, day: c };
  // Nobody writes points after a month that comes first.
  const first = text.includes('.') ? 'day' : orderOf(locale)[0];
  if (first === 'year') return undefined;
  return first === 'day' ? { day: a, month: b, year: c } : { month: a, day: b, year: c };
}

/** From 1, in the reader's language or in English. @param {string} word @param {string} locale */
function monthNamed(word, locale) {
  for (const language of [locale, 'en']) {
    const names = Info.monthsFormat('long', { locale: language, outputCalendar: 'gregory' });
    const fitting = names.filter((name) => name.toLowerCase().startsWith(word.toLowerCase()));
    if (word.length >= 3 && fitting.length === 1) return names.indexOf(fitting[0]) + 1;
  }
  return undefined;
}

/** @param {string} locale */
const orderOf = (locale) =>
  new Intl.DateTimeFormat(locale)
    .formatToParts(0)
    .map(({ type }) => type)
    .filter((type) => type === 'year' || type === 'month' || type === 'day');

/** An offset or a region. Abbreviations are not looked up, since many have two meanings. @param {string} name */
function zoneNamed(name) {
  if (/^(z|utc|gmt)$/i.test(name)) return FixedOffsetZone.utcInstance;
  const [, sign, hours, minutes = 0] = /^(?:utc|gmt)?([+-])(0?\d|1[0-4])(?::?([0-5]\d))?$/i.exec(name) ?? [];
  if (sign) return FixedOffsetZone.instance((sign === '-' ? -1 : 1) * (60 * Number(hours) + Number(minutes)));
  return name.includes('/') && IANAZone.isValidZone(name) ? name : undefined;
}

/** @param {string} time @param {string} zone */
function startsDay(time, zone) {
  const at = DateTime.fromISO(time, { zone });
  return at.equals(at.startOf('day')) && !/\.\d*[1-9]/.test(time);
}

/** Rows are timed to the microsecond, and Luxon only to the millisecond, so the fraction stays text.
 * @param {DateTime} second @param {string} [fraction] */
function iso(second, fraction = '') {
  const digits = fraction
    .padEnd(6, '0')
    .slice(0, 6)
    .replace(/(000)+$/, '');
  return new Date(second.toMillis()).toISOString().replace('.000', digits && `.${digits}`);
}
