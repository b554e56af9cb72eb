/** The plots of outputs over time, in their own units: measured against expected, and the difference. */
import { rangeToQuery } from '../../charts/range.js';
import { envelopeOf } from '../../charts/summary.js';
import { get, withQuery } from '../../client/http.js';
import { channelTitle } from '../../ui/channel-names.js';
import { backdropOf, withRefs } from './plots.js';

/** @import { Point, Series } from '../../charts/types.js' */
/** @import { Summary } from '../../client/datasets.js' */
/** @import { Loaded } from './plots.js' */
/** @import { Subject } from './subject.js' */

/** @typedef {{ outputs: string[], measured: boolean, marked: number | undefined }} Choice
 *   without `measured`, only the differences are drawn */

/** @param {Subject} subject @param {Choice} choice
 * @returns {import('../../charts/time-series.js').Source<Loaded & Pick<Choice, 'outputs' | 'measured'>>} */
export function sourceOfOutputs(subject, { outputs, measured, marked }) {
  const { route, revision, extent, timed, banded, units } = subject;
  const kinds = ['observed', 'expected', ...(banded ? ['band', 'difference'] : [])];
  const channels = outputs.flatMap((name) => kinds.map((kind) => `${kind}:${name}`));
  return {
    key: [route, revision, outputs, measured],
    extent,
    timed,
    load: async (range, points, signal) => {
      const window = rangeToQuery(range, timed);
      const summary = await get(withQuery(`${route}/chart`, { channels, points, ...window }), signal);
      return { window, summary, outputs, measured };
    },
    plots: (loaded) => {
      const { rules, stretches } = backdropOf(subject, loaded.summary, marked);
      return loaded.outputs.flatMap((name, index) => {
        const { values, difference } = seriesOf(loaded, name);
        const common = { y: { label: units[name] ?? '' }, stretches };
        const title = channelTitle(subject, name);
        const last = index === loaded.outputs.length - 1;
        return [
          ...(loaded.measured
            ? [{ ...common, title, height: 240, rules: [...rules, ...limitLines(subject, name)], series: values }]
            : []),
          {
            ...common,
            title: `${title}, measured − expected`,
            height: (loaded.measured ? 170 : 130) + (last ? 36 : 0),
            rules: [...rules, { y: 0, colour: /** @type {const} */ ('ink'), solid: true }],
            series: difference,
          },
        ];
      });
    },
  };
}

/** @param {Subject} subject @param {string} name @returns {import('../../charts/types.js').Rule[]} */
const limitLines = ({ limits = [] }, name) =>
  limits
    .filter(({ channel, basis }) => channel === name && basis === 'measured')
    .map(({ threshold, level }) => ({ y: threshold, label: `${level} level` }));

/** @param {Loaded} loaded @param {string} name @returns {{ values: Series[], difference: Series[] }} */
function seriesOf(loaded, name) {
  const { summary } = loaded;
  const [observed, expected, band] = ['observed', 'expected', 'band'].map((kind) =>
    envelopeOf(summary, `${kind}:${name}`),
  );
  /** A point may stand for many rows, so the band covers those of them all.
   * @param {(at: number) => Pick<Point, 'low' | 'high'>} centre @returns {Series[]} */
  const bandAround = (centre) => {
    const points = band.map(({ x, high: width }, at) => {
      const { low, high } = centre(at);
      return width == null || low == null || high == null
        ? { x, low: null, high: null }
        : { x, low: low - width, high: high + width };
    });
    return points.some(({ low }) => low !== null)
      ? [{ label: 'Healthy band', style: 'band', colour: 1, passive: true, points }]
      : [];
  };
  /** @param {string} label @param {Point[]} points @returns {Series} */
  const readings = (label, points) => ({
    label,
    style: summary.exact ? 'line' : 'envelope',
    colour: 0,
    size: 1.25,
    markers: summary.rows <= 120,
    points: withRefs(loaded, points),
  });
  return {
    values: [
      ...bandAround((at) => expected[at]),
      readings('Measured', observed),
      {
        label: 'Expected',
        colour: 1,
        size: 1.25,
        points: withRefs(
          loaded,
          expected.map(({ x, y }) => ({ x, y })),
        ),
      },
    ],
    difference: [...bandAround(() => ({ low: 0, high: 0 })), readings('Difference', differences(summary, name))],
  };
}

/** Older scores have no stored difference. Their means give its mean, where both are over the same rows.
 * @param {Summary} summary @param {string} name */
function differences(summary, name) {
  const [observed, expected, stored] = ['observed', 'expected', 'difference'].map((kind) =>
    summary.channels.find((channel) => channel.name === `${kind}:${name}`),
  );
  if (!observed || !expected) return [];
  const ofMeans = observed.mean.map((value, at) =>
    value !== null && observed.count[at] === expected.count[at] ? value - (expected.mean[at] ?? NaN) : null,
  );
  const filled = (/** @type {'min' | 'max' | 'mean'} */ part) => ofMeans.map((mean, at) => stored?.[part][at] ?? mean);
  const channel = { ...observed, name, min: filled('min'), max: filled('max'), mean: filled('mean') };
  return envelopeOf({ ...summary, channels: [channel] }, name);
}
