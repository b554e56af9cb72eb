/** The periods of a monitor's readings that a refit must not take for healthy unasked. */
import { Duration } from 'luxon';
import { extentOf } from '../../charts/range.js';
import { counted, toIso } from '../../ui/format.js';

/** @import { Alarm, Monitor } from '../../client/monitors.js' */

/** A pause covers the rows `after` one time and `through` another, and those measured while it lasted.
 * @typedef {{ pausedAt: string, resumedAt: string | null, after: string | null, through: string | null }} Pause */
/** @typedef {{ monitor: Monitor, readings: import('../../client/datasets.js').Dataset, alarms: Alarm[], pauses: Pause[] }} History */

const KINDS = [
  { key: 'structural', noun: 'structural alarm', risk: 'Damage in these alarms will be learnt as normal.' },
  {
    key: 'extrapolated',
    noun: 'structural alarm',
    suffix: ' mostly in weather that the model has not seen',
    risk: 'The candidate will learn this weather, and any damage in these alarms with it.',
  },
  { key: 'drift', noun: 'drift alarm', risk: 'This drift will be learnt as normal.' },
  { key: 'sensor', noun: 'sensor alarm', risk: 'Faulty values that are not corrected will be learnt as normal.' },
  { key: 'pause', noun: 'pause', risk: 'The works during these pauses will be learnt as normal.' },
];

/** The earliest open alarm about the structure. @param {Alarm[]} alarms oldest first */
export const lastingAlarm = (alarms) => alarms.find(({ open, kind }) => open && ['structural', 'drift'].includes(kind));

/** An alarm starts only once its rule is met, so its cause is older. The rule's rows count twice, as some are unscored.
 * @param {Alarm} alarm @param {History} history */
export function onsetOf({ start }, { monitor: { rule }, readings }) {
  const { from, to } = extentOf(readings);
  const step = (to - from) / Math.max(1, readings.rows - 1);
  return Date.parse(start ?? '') - Math.round(2 * rule.of * step) - Duration.fromISO(rule.lasting ?? 'PT0S').toMillis();
}

/** Those that reach into a period, by kind and cut to it. @param {History} history @param {number} from @param {number} to */
export function doubtsWithin(history, from, to) {
  const { alarms, pauses } = history;
  // The last row belongs to each, and a period excludes its end.
  const end = (/** @type {string | null} */ last) => (last ? Date.parse(last) + 1 : to);
  const spans = [
    ...alarms.map((alarm) => ({
      key: alarm.kind === 'structural' && alarm.extrapolatedRows > alarm.flaggedRows / 2 ? 'extrapolated' : alarm.kind,
      from: onsetOf(alarm, history),
      to: end(alarm.end),
    })),
    ...pauses.flatMap(({ pausedAt, resumedAt, after, through }) => [
      { key: 'pause', from: after ? end(after) : from, to: resumedAt && !through ? from : end(through) },
      { key: 'pause', from: Date.parse(pausedAt), to: end(resumedAt) },
    ]),
  ]
    .map((span) => ({ ...span, from: Math.max(span.from, from), to: Math.min(span.to, to) }))
    .filter((span) => span.from < span.to);
  return KINDS.flatMap(({ key, noun, suffix = '', risk }) => {
    const periods = joined(spans.filter((span) => span.key === key));
    return periods.length > 0 ? [{ key, label: counted(periods.length, noun) + suffix, periods, risk }] : [];
  });
}

/** @param {{ from: number, to: number }[]} spans */
function joined(spans) {
  /** @type {{ from: number, to: number }[]} */
  const apart = [];
  for (const { from, to } of spans.toSorted((a, b) => a.from - b.from)) {
    const last = apart.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else apart.push({ from, to });
  }
  return apart.map(({ from, to }) => ({ from: toIso(from), to: toIso(to) }));
}
