/** Whether a model can be trusted, from the checks that it made of itself. */
import { badge } from '../../ui/parts.js';

/** @import { Warning } from '../../client/datasets.js' */

/** The warnings that say that the false-alarm rate will not hold. */
export const GRAVE = ['drift', 'forward', 'split-confounder'];

const LEVELS = /** @type {const} */ ({
  failed: { tone: 'bad', label: 'not stable', title: 'Do not rely on this model yet' },
  unchecked: { tone: 'warn', label: 'unchecked', title: 'This model’s false-alarm rate has not been checked' },
  limited: { tone: 'warn', label: 'with limits', title: 'This model can be used, within limits' },
  passed: { tone: 'good', label: 'passed', title: 'This model passed its checks' },
});

/** @param {Warning[]} warnings @param {boolean} calibrated */
export function trustOf(warnings, calibrated) {
  const grave = warnings.some(({ code }) => GRAVE.includes(code));
  const level = grave ? 'failed' : !calibrated ? 'unchecked' : warnings.length > 0 ? 'limited' : 'passed';
  return { level: /** @type {keyof typeof LEVELS} */ (level), ...LEVELS[level] };
}

/** @param {Warning[]} warnings @param {boolean} calibrated */
export function trustBadge(warnings, calibrated) {
  const { label, tone } = trustOf(warnings, calibrated);
  return badge(label, tone);
}
