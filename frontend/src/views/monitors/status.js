import { badge } from '../../ui/parts.js';

/** @import { Monitor } from '../../client/monitors.js' */

/** @type {Record<Monitor['status'], { label: string, tone: import('../../ui/parts.js').Tone, meaning: string }>} */
export const STATUSES = {
  alarm: { label: 'Alarm', tone: 'bad', meaning: 'outputs not as expected, or past an action level' },
  warning: { label: 'Warning', tone: 'warn', meaning: 'a channel is past its warning level' },
  drift: { label: 'Drift', tone: 'warn', meaning: 'outputs have slowly moved away' },
  stale: { label: 'Stale', tone: 'warn', meaning: 'no readings are arriving' },
  degraded: { label: 'Degraded', tone: 'warn', meaning: 'a sensor has failed, or nothing can be scored' },
  'out-of-range': { label: 'Out of range', tone: 'warn', meaning: 'conditions that the model has not seen' },
  paused: { label: 'Paused', tone: 'neutral', meaning: 'readings are kept, but raise no alarm' },
  waiting: { label: 'Waiting', tone: 'neutral', meaning: 'no reading has been scored yet' },
  ok: { label: 'Normal', tone: 'good', meaning: 'no open alarm' },
};

/** @param {Monitor} monitor */
export const statusBadge = ({ status }) => badge(STATUSES[status].label, STATUSES[status].tone);
