/** Turns the answers of the bounded chart routes into points. */
import { getSummary } from '../client/datasets.js';
import { channelLabel, channelTitle, channelUnit } from '../ui/channel-names.js';
import { millisOf } from '../ui/format.js';
import { extentOf, rangeToQuery } from './range.js';

/** @import { Bucket, Dataset, Summary } from '../client/datasets.js' */
/** @import { Point } from './types.js' */

/** A bucket's place on the x axis: its middle. @param {Bucket} bucket */
export const placeOf = ({ row, rows, time, lastTime }) =>
  time ? (millisOf(time) + millisOf(lastTime ?? time)) / 2 : row + (rows - 1) / 2;

/** A channel's least, mean and greatest value in each bucket, with the line broken at gaps.
 * @param {Summary} summary @param {string} name @returns {Point[]} */
export function envelopeOf({ buckets, channels }, name) {
  const channel = channels.find((candidate) => candidate.name === name);
  if (!channel) return [];
  return buckets.flatMap((bucket, at) => {
    const x = placeOf(bucket);
    const point = { x, y: channel.mean[at], low: channel.min[at], high: channel.max[at] };
    return bucket.gapBefore && at > 0
      ? [{ x: (placeOf(buckets[at - 1]) + x) / 2, y: null, low: null, high: null }, point]
      : [point];
  });
}

/** The source for a time series of some channels of a dataset, one above the other.
 * @param {Dataset} dataset @param {string[]} names @param {boolean} [raw] without corrections
 * @param {import('../client/corrections.js').Correction[]} [corrections] whose periods are shaded
 * @returns {import('./time-series.js').Source<Summary>} */
export function channelSource(dataset, names, raw = false, corrections = []) {
  const { id, rows, timed, correctedAt } = dataset;
  return {
    key: [id, rows, names, correctedAt, raw],
    extent: extentOf(dataset),
    timed,
    load: (range, points, signal) =>
      getSummary(id, { channels: names, points, raw: raw || null, ...rangeToQuery(range, timed) }, signal),
    plots: (summary) =>
      summary.channels.map(({ name }, index, shown) => {
        const unit = channelUnit(dataset, name);
        return {
          title: channelTitle(dataset, name),
          y: { label: unit ?? '' },
          height: (shown.length === 1 ? 240 : 130) + (index === shown.length - 1 ? 36 : 0),
          stretches: corrections
            .filter(({ channel, undoneAt }) => channel === name && !undoneAt)
            .map(({ from, to }) => ({
              from: Date.parse(from),
              to: to ? Date.parse(to) : extentOf(dataset).to,
              kind: 'corrected',
            })),
          series: [
            {
              label: channelLabel(dataset, name),
              style: 'envelope',
              colour: index % 5,
              points: envelopeOf(summary, name),
            },
          ],
        };
      }),
  };
}
