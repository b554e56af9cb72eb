/** How a correction is put into words. */
import { channelLabel, channelUnit } from '../../ui/channel-names.js';
import { formatNumber, formatPeriod, formatTime } from '../../ui/format.js';

/** @import { CorrectionRequest } from '../../client/corrections.js' */
/** @import { Described } from '../../ui/channel-names.js' */

/** Such as "offset of −0.15 Hz". @param {Described} described @param {CorrectionRequest} correction */
export function correctionEffect(described, { channel, action, to, value }) {
  if (action === 'invalid') return to ? 'invalid' : 'muted';
  const amount = `${formatNumber(value, 7)} ${channelUnit(described, channel) ?? ''}`.trim();
  return action === 'offset' ? `offset of ${amount}` : `replaced by ${amount}`;
}

/** @param {{ from: string, to?: string | null }} period */
export function correctionPeriod({ from, to }) {
  const start = formatTime(from, { exact: true });
  if (!to) return `from ${start} on`;
  return Date.parse(to) - Date.parse(from) <= 1000 ? `at ${start}` : formatPeriod(from, to);
}

/** @param {Described} described @param {CorrectionRequest} correction */
export const describeCorrection = (described, correction) =>
  `${channelLabel(described, correction.channel)}: ${correctionEffect(described, correction)}, ${correctionPeriod(correction)}`;
