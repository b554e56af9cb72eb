/** Alarms in plain words. */
import { channelLabel, channelUnit } from '../../ui/channel-names.js';
import { capitalise, formatList, formatNumber, formatTime } from '../../ui/format.js';
import { leadingOutputs } from '../control-chart/episodes.js';

/** @import { Alarm, Escalation } from '../../client/monitors.js' */
/** @import { Described } from '../../ui/channel-names.js' */

/** @type {Record<NonNullable<Alarm['cause']>, string>} */
export const CAUSES = { damage: 'Damage', sensor: 'Sensor', works: 'Works', weather: 'Weather', unknown: 'Unknown' };

const FAULTS = {
  missing: 'sends no values',
  stuck: 'is stuck at one value',
  spike: 'has spikes',
  range: 'sends impossible values',
  clock: 'is wrong',
};

/** @param {Alarm} alarm */
export const titleOf = ({ kind, start, open }) =>
  `${capitalise(kind)} alarm ${open ? 'since' : 'of'} ${formatTime(start)}`;

/** @param {Alarm} alarm @param {Described} described */
export const faultOf = ({ channel, fault }, described) =>
  fault ? `${channel === null ? 'The logger’s clock' : channelLabel(described, channel)} ${FAULTS[fault]}` : '';

/** @param {Alarm} alarm @param {Described} described */
export function passedLimitOf({ channel, level, limit }, described) {
  if (!limit || channel === null) return '';
  const amount = (/** @type {number} */ value, /** @type {number} */ digits) =>
    `${formatNumber(value, digits)} ${channelUnit(described, channel) ?? ''}`.trim();
  const name = `${channelLabel(described, channel)}${limit.basis === 'corrected' ? ', corrected,' : ''}`;
  return `${name} reached ${amount(limit.value, 6)}, ${limit.side} its ${level} level of ${amount(limit.threshold, 12)}`;
}

/** @param {Escalation} escalation @param {Described} described */
export function escalationOf({ time, reason, ratio, output }, described) {
  const news = reason === 'other-output' && output ? `${channelLabel(described, output)} took over, at` : 'it grew to';
  return `Escalated on ${formatTime(time)}: ${news} ${formatNumber(ratio, 3)} × the limit.`;
}

/** What an alarm points to. @param {Alarm} alarm @param {Described} described */
export function findingOf(alarm, described) {
  const { kind, fault, channels, explainedBy, escalations } = alarm;
  const last = escalations.at(-1);
  const escalated = last ? escalationOf(last, described) : '';
  if (fault) return `${faultOf(alarm, described)}.`;
  if (alarm.limit) return `${passedLimitOf(alarm, described)}.`;
  if (channels.length === 0) return '';
  if (kind === 'drift') return `The level has moved: ${formatList(leadingOutputs(alarm, described))}. ${escalated}`;
  if (explainedBy)
    return `${escalated} ${channelLabel(described, explainedBy)} alone explains it: its sensor may have slipped or been replaced, or there is damage close to it.`;
  // The shares are sums since the start, which say little once another output has taken over.
  return last?.reason === 'other-output'
    ? escalated
    : `${escalated} ${channelLabel(described, last?.output ?? channels[0].name)} contributes most.`;
}
