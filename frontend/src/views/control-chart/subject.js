/** @import { Range } from '../../charts/types.js' */

/**
 * What a control chart shows: a run or a monitor, in the same terms.
 * @typedef {object} Subject
 * @property {string} route
 * @property {string} scores the route that lists its rows' scores
 * @property {unknown} revision changes when rows arrive
 * @property {Range} extent
 * @property {boolean} timed
 * @property {Statistic} statistic
 * @property {string[]} confounders
 * @property {Record<string, string>} units
 * @property {Range[]} reference the model's reference period on the x axis
 * @property {Range[]} [referenceRows] the same by row, where exclusions cut it into parts
 * @property {import('../../charts/types.js').Stretch[]} episodes
 */

/** The columns of the chart routes that hold the statistic, its limit, and whether that was exceeded.
 * @typedef {{ label: string, symbol: string, value: string, limit: string, flag: string, paused?: string }} Statistic */

/** @type {Statistic} */
export const DISTANCE = { label: 'Squared distance d²', symbol: 'd²', value: 'd2', limit: 'limit', flag: 'alarm' };

/** @param {'hotelling' | 'mewma'} type @returns {Statistic} */
export const monitorStatistic = (type) => ({
  ...(type === 'mewma' ? { label: 'MEWMA statistic', symbol: 'MEWMA' } : DISTANCE),
  value: 'statistic',
  limit: 'statisticLimit',
  flag: 'exceeded',
  paused: 'paused',
});

/** @param {{ start: string | null, end: string | null }} reference @returns {Range[]} */
export const referencePeriod = ({ start, end }) =>
  start && end ? [{ from: Date.parse(start), to: Date.parse(end) }] : [];
