/** Whether a model can be trusted, from the checks that it made of itself. */
import { badge } from '../../ui/parts.js';

/** @import { Warning } from '../../client/datasets.js' */

const UNSTEADY = 'the reference period was not steady';

/** The warnings that say that the false-alarm rate will not hold, each with its cause. */
export const GRAVE = new Map([
  ['drift', UNSTEADY],
  ['forward', UNSTEADY],
  [
    'split-confounder',
    'the confounder’s values lie in two groups far apart, as when a logger marks missing values by a number',
  ],
]);

/** @param {Warning[]} warnings */
export const graveCauses = (warnings) => [...new Set(warnings.flatMap(({ code }) => GRAVE.get(code) ?? []))];

const LEVELS = /** @type {const} */ ({
  failed: { tone: 'bad', label: 'unreliable', title: 'Do not rely on this model yet' },
  unchecked: { tone: 'warn', label: 'unchecked', title: 'This model’s false-alarm rate has not been checked' },
  limited: { tone: 'warn', label: 'with limits', title: 'This model can be used, within limits' },
  passed: { tone: 'good', label: 'passed', title: 'This model passed its checks' },
});

/** @param {Warning[]} warnings @param {boolean} calibrated */
export function trustOf(warnings, calibrated) {
  const grave = graveCauses(warnings).length > 0;
  const level = grave ? 'failed' : !calibrated ? 'unchecked' : warnings.length > 0 ? 'limited' : 'passed';
  return { level: /** @type {keyof typeof LEVELS} */ (level), ...LEVELS[level] };
}

/** @param {Warning[]} warnings @param {boolean} calibrated */
export function trustBadge(warnings, calibrated) {
  const { label, tone } = trustOf(warnings, calibrated);
  return badge(label, tone);
}

/** The output that drifts most comes first. @param {import('../../client/models.js').Drift['outputs']} outputs */
export const byDrift = (outputs) => outputs.toSorted((a, b) => b.contribution - a.contribution);
