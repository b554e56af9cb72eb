/** The plots of a control chart: over time with the confounders beneath, and against a confounder. */
import { rangeToQuery } from '../../charts/range.js';
import { envelopeOf, placeOf } from '../../charts/summary.js';
import { get, withQuery } from '../../client/http.js';
import { windowOfBucket } from '../../client/scores.js';
import { channelLabel, channelTitle } from '../../ui/channel-names.js';
import { counted, formatCount, formatNumber, formatTime } from '../../ui/format.js';

/** @import { Axis, Plot, Point, Rule, Stretch } from '../../charts/types.js' */
/** @import { Relation, Summary, Values } from '../../client/datasets.js' */
/** @import { Query } from '../../client/http.js' */
/** @import { Subject } from './subject.js' */

/** A distance comes arbitrarily close to zero, so a log axis ends at this share of the limit. */
const LOG_FLOOR = 0.02;

/** Among thousands of healthy rows, some always exceed the limit. A point stands out if this share of its rows does,
 * or if one reaches this multiple of it. */
const MANY = 0.1;
const FAR = 3;

/** The share of the x axis that a mark's label needs. */
const LABEL_ROOM = 0.08;

/** @typedef {{ log: boolean, marked: number | undefined }} Look `marked` is the place of the row whose detail is shown */
/** @typedef {{ summary: Summary, window: Query }} Loaded */

/** @param {Subject} subject @param {Look} look @returns {import('../../charts/time-series.js').Source<Loaded>} */
export function sourceOverTime(subject, look) {
  const { route, revision, extent, timed, statistic, confounders } = subject;
  const { value, limit, flag, drift, paused } = statistic;
  const channels = [
    value,
    limit,
    flag,
    'extrapolated',
    ...(drift ? [drift] : []),
    ...(paused ? [paused, 'd2', 'limit'] : []),
    ...confounders.map((_, index) => `at:${index}`),
  ];
  return {
    key: [route, revision],
    extent,
    timed,
    load: async (range, points, signal) => {
      const window = rangeToQuery(range, timed);
      return { window, summary: await get(withQuery(`${route}/chart`, { channels, points, ...window }), signal) };
    },
    plots: (loaded) => plotsOverTime(subject, loaded, look),
  };
}

/** Gives each point the window on its rows as its `ref`, by which it is picked.
 * @param {Loaded} loaded @param {Point[]} points */
export function withRefs({ summary, window }, points) {
  const refs = new Map(summary.buckets.map((bucket, at) => [placeOf(bucket), windowOfBucket(summary, at, window)]));
  return points.map((point) => ({ ...point, ref: refs.get(point.x) }));
}

/** The lines and shading that all plots over time share.
 * @param {Subject} subject @param {Summary} summary @param {Look['marked']} marked
 * @returns {{ rules: Rule[], stretches: Stretch[] }} */
export const backdropOf = (subject, summary, marked) => ({
  rules: [
    ...(subject.marks ?? []).map(({ x }) => /** @type {Rule} */ ({ x, colour: 'muted' })),
    ...(marked === undefined ? [] : [/** @type {Rule} */ ({ x: marked, colour: 'muted', solid: true })]),
  ],
  stretches: referenceOf(subject, summary),
});

/** @param {Subject} subject @param {Loaded} loaded @param {Look} look @returns {Omit<Plot, 'x'>[]} */
function plotsOverTime(subject, loaded, { log, marked }) {
  const { summary, window } = loaded;
  const { statistic, confounders, units } = subject;
  const [values, limits, flags] = [statistic.value, statistic.limit, statistic.flag].map((name) =>
    column(summary, name),
  );
  const buckets = summary.buckets.map((bucket, at) => ({
    x: placeOf(bucket),
    ref: windowOfBucket(summary, at, window),
    at,
  }));
  const pickable = (/** @type {string} */ name) => withRefs(loaded, envelopeOf(summary, name));
  const spread = pickable(statistic.value);
  const standsOut = (/** @type {number} */ at) =>
    (flags.mean[at] ?? 0) >= MANY || (values.max[at] ?? 0) >= FAR * (limits.max[at] ?? 0);
  const alarms = (/** @type {boolean} */ strong) =>
    buckets
      .filter(({ at }) => flags.max[at] === 1 && standsOut(at) === strong)
      .map(({ x, ref, at }) => {
        const count = Math.round((flags.mean[at] ?? 0) * flags.count[at]);
        return {
          x,
          ref,
          y: values.max[at],
          note: summary.exact ? undefined : `${formatCount(count)} of ${counted(summary.buckets[at].rows, 'row')}`,
        };
      });
  // A paused row has no statistic, so its d² is drawn against its own limit.
  const paused = buckets.filter(({ at }) => statistic.paused && column(summary, statistic.paused).max[at] === 1);
  const whilePaused = paused.map(({ x, ref, at }) => ({ x, ref, y: column(summary, 'd2').mean[at] }));
  const pausedValues = whilePaused.map(({ y }) => y);
  const allLimits = limits.max.map((y, at) => y ?? (statistic.paused ? column(summary, 'limit').max[at] : null));
  const limit = buckets
    .filter(({ at }) => allLimits[at] !== null)
    .map(({ x, ref, at }) => ({ x, ref, y: allLimits[at] }));
  const { rules, stretches } = backdropOf(subject, summary, marked);
  const shaded = [...stretches, ...flagged(summary, statistic.paused, { kind: 'notice', label: 'Paused' })];
  return [
    {
      y: statisticAxis(
        subject,
        log,
        [...limits.min, ...allLimits],
        [...values.max, ...pausedValues],
        [...values.min, ...pausedValues],
      ),
      height: 300,
      rules: withLabels(rules, subject, summary),
      stretches: [...shaded, ...subject.episodes],
      series: [
        ...(summary.exact
          ? []
          : [{ label: 'Least to greatest', style: /** @type {const} */ ('band'), colour: 0, points: spread }]),
        {
          label: summary.exact ? statistic.symbol : `Mean ${statistic.symbol}`,
          colour: 0,
          size: 1.25,
          markers: summary.rows <= 120,
          points: spread.map(({ x, y, ref }) => ({ x, y, ref })),
        },
        {
          label: 'Control limit',
          style: 'steps',
          colour: 'ink',
          dashed: true,
          size: 1.25,
          passive: true,
          points: limit,
        },
        ...(paused.length === 0
          ? []
          : [
              {
                label: 'd² while paused',
                style: /** @type {const} */ ('points'),
                colour: /** @type {const} */ ('ink'),
                size: 1.75,
                points: whilePaused,
              },
            ]),
        { label: 'A few, slightly above', style: 'points', colour: 'alarm', faint: true, points: alarms(false) },
        { label: 'Above the limit', style: 'points', colour: 'alarm', size: 2.25, points: alarms(true) },
      ],
    },
    ...(statistic.drift ? [driftPlot(subject, pickable(statistic.drift), rules, shaded)] : []),
    ...confounders.map((name, index) => ({
      title: channelTitle(subject, name),
      y: { label: units[name] ?? '' },
      height: index === confounders.length - 1 ? 150 : 110,
      rules,
      stretches: [...shaded, ...flagged(summary, 'extrapolated', { kind: 'extrapolated' })],
      series: [
        {
          label: channelLabel(subject, name),
          style: /** @type {const} */ ('envelope'),
          colour: 1,
          points: pickable(`at:${index}`),
        },
      ],
    })),
  ];
}

/** Names the marks in sight, as far as there is room. @param {Rule[]} rules @param {Subject} subject @param {Summary} summary */
function withLabels(rules, { marks = [] }, { buckets }) {
  if (buckets.length === 0) return rules;
  const first = placeOf(buckets[0]);
  const room = LABEL_ROOM * (placeOf(buckets[buckets.length - 1]) - first);
  let free = -Infinity;
  return rules.map((rule, index) => {
    const mark = marks[index];
    if (!mark || mark.x < free) return rule;
    free = mark.x + room;
    return { ...rule, label: mark.label, atEnd: true };
  });
}

/** @param {Subject} subject @param {Point[]} points @param {Rule[]} rules @param {Stretch[]} shaded
 * @returns {Omit<Plot, 'x'>} */
const driftPlot = ({ episodes }, points, rules, shaded) => ({
  title: 'Drift of the level; above 1 is too far',
  y: { label: '× allowed', zero: true },
  height: 130,
  rules: [...rules, { y: 1 }],
  stretches: [...shaded, ...episodes.filter(({ kind }) => kind === 'drift')],
  series: [{ label: 'Drift of the level', style: 'envelope', colour: 3, points }],
});

/** @param {Subject} subject @param {Relation} relation @param {boolean} log @returns {Plot} */
export function plotAgainstConfounder(subject, relation, log) {
  const { statistic, confounders } = subject;
  const [values, limits, flags] = [statistic.value, statistic.limit, statistic.flag].map((name) =>
    column(relation, name),
  );
  const name = confounders[Number(relation.against.split(':')[1])];
  const rows = (/** @type {number} */ flag) =>
    relation.points.flatMap(({ row, time, at }, index) =>
      flags.values[index] === flag && values.values[index] !== null
        ? [
            {
              x: at,
              y: values.values[index],
              note: time ? formatTime(time, { exact: true }) : `Row ${row}`,
              ref: { fromRow: row, toRow: row + 1 },
            },
          ]
        : [],
    );
  const binned = (/** @type {Values} */ ys) =>
    relation.bins.map(({ from, to }, index) => ({ x: (from + to) / 2, y: ys[index] }));
  const limit = Math.max(...known(limits.max));
  return {
    x: { label: channelTitle(subject, name) },
    y: statisticAxis(subject, log, limits.min, values.values, values.values),
    rules: limit > 0 ? [{ y: limit, label: `Limit ${formatNumber(limit, 3)}`, atEnd: true }] : [],
    series: [
      { label: 'Within the limit', style: 'points', colour: 0, faint: true, size: 1.5, points: rows(0) },
      { label: 'Above the limit', style: 'points', colour: 'alarm', size: 1.75, points: rows(1) },
      { label: 'Mean of all rows', colour: 'ink', size: 1.5, points: binned(values.mean) },
    ],
  };
}

/** @param {Subject} subject @param {boolean} log @param {Values} limits @param {Values} values @param {Values} least
 * @returns {Axis} */
function statisticAxis({ statistic: { label } }, log, limits, values, least) {
  const [lowestLimit, greatest] = [Math.min(...known(limits)), Math.max(...known(values))];
  if (!log || lowestLimit === Infinity || !(greatest > 0)) return { label, zero: true };
  // A limit far above the usual rows must not push them off the bottom.
  const ascending = known(values)
    .filter((value) => value > 0)
    .toSorted((a, b) => a - b);
  const usual = ascending[Math.floor(ascending.length / 2)] ?? greatest;
  return {
    label,
    type: 'log',
    // With many outputs no distance comes near that floor, and the axis ends sooner.
    min: Math.max(Math.min(lowestLimit * LOG_FLOOR, usual / 10), Math.min(lowestLimit, ...known(least)) / 1.6),
    max: Math.min(Number.MAX_VALUE, 1.6 * Math.max(greatest, ...known(limits))),
  };
}

/** @param {Subject} subject @param {Summary} summary @returns {Stretch[]} */
function referenceOf({ reference, referenceRows }, summary) {
  if (!referenceRows) return reference.map((range) => ({ ...range, kind: 'reference' }));
  const inside = summary.buckets.map(({ row }) => referenceRows.some(({ from, to }) => from <= row && row < to));
  return stretchesWhere(summary, inside, { kind: 'reference' });
}

/** @param {Summary} summary @param {string | undefined} name a column of flags @param {Omit<Stretch, 'from' | 'to'>} look */
const flagged = (summary, name, look) =>
  name
    ? stretchesWhere(
        summary,
        column(summary, name).max.map((flag) => flag === 1),
        look,
      )
    : [];

/** Joins neighbouring buckets into stretches, each reaching up to the next bucket.
 * @param {Summary} summary @param {boolean[]} inside @param {Omit<Stretch, 'from' | 'to'>} look */
function stretchesWhere({ buckets }, inside, look) {
  /** @type {Stretch[]} */
  const stretches = [];
  const startOf = (/** @type {Summary['buckets'][number]} */ { time, row }) => (time ? Date.parse(time) : row);
  buckets.forEach((bucket, at) => {
    if (!inside[at]) return;
    const next = buckets[at + 1];
    const to = next && !next.gapBefore ? startOf(next) : 2 * placeOf(bucket) - startOf(bucket);
    if (inside[at - 1]) stretches[stretches.length - 1].to = to;
    else stretches.push({ ...look, from: startOf(bucket), to });
  });
  return stretches;
}

/** @template {{ name: string }} T @param {{ channels: T[] }} answer @param {string} name */
const column = ({ channels }, name) => /** @type {T} */ (channels.find((channel) => channel.name === name));

/** @param {Values} values */
const known = (values) => values.filter((value) => value !== null);
