import { formatDuration } from '../../ui/format.js';

/** @import { Range } from '../../charts/types.js' */
/** @import { ChartChoice } from '../../client/scores.js' */

/**
 * What a control chart shows: a run or a monitor, in the same terms.
 * @typedef {object} Subject
 * @property {string} route
 * @property {string} scores the route that lists its rows' scores
 * @property {unknown} revision changes when rows arrive
 * @property {Range} extent
 * @property {boolean} timed
 * @property {Statistic} statistic
 * @property {string[]} outputs those whose measured and expected values are kept
 * @property {boolean} banded whether their bands and differences can be asked for
 * @property {string | undefined} leading the output that the latest episode points to
 * @property {string[]} confounders
 * @property {Record<string, string>} units
 * @property {import('../../client/datasets.js').Channel[]} [channels] those of its datasets, for their labels
 * @property {Range[]} reference the model's reference period on the x axis
 * @property {Range[]} [referenceRows] the same by row, where exclusions cut it into parts
 * @property {import('../../charts/types.js').Stretch[]} episodes
 * @property {import('../../client/monitors.js').ChannelLimit[]} [limits] a monitor's present ones
 * @property {{ x: number, label: string }[]} [marks] events of a monitor, oldest first
 */

/** The columns of the chart routes that hold the statistic, its limit, and whether that was exceeded.
 * @typedef {{ label: string, symbol: string, value: string, limit: string, flag: string, drift?: string, paused?: string }} Statistic */

const NAMES = {
  hotelling: { label: 'Squared distance d²', symbol: 'd²' },
  mewma: { label: 'MEWMA statistic', symbol: 'MEWMA' },
  adaptive: { label: 'Adaptive d²', symbol: 'adaptive d²' },
};

/** @param {ChartChoice} chart @returns {Statistic} */
const charted = ({ type }) => ({
  ...NAMES[type],
  value: 'statistic',
  limit: 'statisticLimit',
  flag: 'exceeded',
  drift: type === 'adaptive' ? 'drift' : undefined,
});

/** @param {ChartChoice} chart @returns {Statistic} */
export const runStatistic = (chart) =>
  chart.type === 'hotelling' ? { ...NAMES.hotelling, value: 'd2', limit: 'limit', flag: 'alarm' } : charted(chart);

/** @param {ChartChoice} chart @returns {Statistic} */
export const monitorStatistic = (chart) => ({ ...charted(chart), paused: 'paused' });

/** @param {ChartChoice} chart */
export const describeChart = ({ type, lambda, memory }) =>
  ({
    hotelling: 'Hotelling',
    mewma: `MEWMA, λ = ${lambda}`,
    adaptive: memory ? `Adaptive, memory ${formatDuration(memory)}` : 'Adaptive',
  })[type];

/** @param {{ start: string | null, end: string | null }} reference @returns {Range[]} */
export const referencePeriod = ({ start, end }) =>
  start && end ? [{ from: Date.parse(start), to: Date.parse(end) }] : [];
