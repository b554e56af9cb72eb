/** Turns a plot into the configuration of Chart.js. */
import { digitsFor, shorten } from '../ui/format.js';
import { formatOn, scaleOf } from './axes.js';
import { dashOf, fontFamily, paint, palette } from './palette.js';

/** @import { Plot, Point, Rule, Series } from './types.js' */

/** Stacked plots share the width of their y axes, so that their x axes line up. */
const stackedAxisWidth = (/** @type {number} */ width) => (width < 400 ? 60 : 70);

/** @param {Plot} plot @param {{ width: number, height: number, stacked: boolean, last: boolean }} place */
export function configurationOf(plot, { width, height, stacked, last }) {
  const bars = plot.series.some((series) => series.style === 'bars');
  const x = scaleOf(plot.x, { across: true, length: width - stackedAxisWidth(width), labelled: last, bars });
  const y = scaleOf(plot.y, { across: false, length: height - (last ? 30 : 0), labelled: true, bars: false });
  const { ink, surface } = palette();
  return {
    data: { datasets: plot.series.flatMap((series, index) => datasetsOf(series, index, plot)) },
    options: {
      animation: false,
      parsing: false,
      // Twice the screen's pixels keep a chart sharp on paper and in its PNG.
      devicePixelRatio: Math.max(2, devicePixelRatio),
      maintainAspectRatio: false,
      font: { family: fontFamily() },
      layout: { autoPadding: false, padding: { top: plot.title ? 0 : 6, bottom: last ? 0 : 8 } },
      interaction: { mode: 'closest', intersect: false },
      scales: {
        x: {
          ...x,
          afterFit: (/** @type {any} */ scale) =>
            stacked && Object.assign(scale, { paddingLeft: 0, paddingRight: width < 400 ? 18 : 22 }),
        },
        y: {
          ...y,
          ...(bars && plot.y.type !== 'log' && { beginAtZero: true }),
          afterFit: (/** @type {any} */ scale) => stacked && (scale.width = stackedAxisWidth(width)),
        },
      },
      plugins: {
        title: {
          display: !!plot.title,
          text: shorten(plot.title ?? '', Math.floor(width / 6.3)),
          align: 'start',
          color: ink,
          font: { weight: 500 },
          padding: { top: 2, bottom: 6 },
        },
        annotation: { annotations: (plot.rules ?? []).map(rule) },
        tooltip: {
          backgroundColor: ink,
          titleColor: surface,
          bodyColor: surface,
          displayColors: false,
          callbacks: {
            title: (/** @type {any[]} */ [item]) => item && describeX(plot, item.raw.source),
            label: (/** @type {any} */ item) => describeY(plot, item.dataset.series, item.raw.source),
          },
        },
      },
    },
  };
}

/** @param {Plot} plot @param {Point} point */
export function describeX({ x, series }, point) {
  return x.type === 'time' || x.categories
    ? formatOn(x, point.x)
    : `${x.label}: ${formatOn(x, point.x, digitsOf(series.flatMap(({ points }) => points.map(({ x }) => x))))}`;
}

/** @param {Plot} plot @param {Series} series @param {Point} point */
export function describeY({ y }, series, point) {
  const spread = point.low != null && point.low !== point.high;
  const digits = digitsOf(series.points.flatMap(({ y, low, high }) => y ?? high ?? low ?? []));
  const value = (spread ? [point.low, point.high] : [point.y ?? point.high])
    .map((end) => formatOn(y, end, digits))
    .join(' to ');
  return [`${series.label}: ${value}`, ...(point.note ? [point.note] : [])];
}

/** Enough to tell the middle half of some values apart, whatever spikes they hold. @param {number[]} values */
function digitsOf(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const quarter = Math.floor(sorted.length / 4);
  return digitsFor(sorted[quarter], sorted.at(-1 - quarter), 5);
}

/** @param {Series} series @param {number} index @param {Plot} plot @returns {object[]} */
function datasetsOf(series, index, plot) {
  const colour = series.colour ?? index;
  /** @param {'y' | 'low' | 'high'} key */
  const data = (key) =>
    series.points.map((source) => {
      const value = source[key] ?? NaN;
      return { x: source.x, y: plot.y.type === 'log' && value <= 0 ? NaN : value, source };
    });
  const line = {
    type: 'line',
    series,
    label: series.label,
    order: -index,
    borderColor: paint(colour),
    backgroundColor: paint(colour),
    borderWidth: series.size ?? 1.75,
    borderDash: series.dashed ? [6, 4] : dashOf(colour),
    borderJoinStyle: 'round',
    pointRadius: series.markers ? 2.5 : radiiOfLonePoints(series.points),
    pointBorderWidth: 0,
    pointBackgroundColor: paint(colour),
    pointHoverRadius: 4,
  };
  switch (series.style) {
    case 'points': {
      const fill = paint(colour, series.faint ? 0.35 : 1);
      // Without parsing, Chart.js takes the first and the last point for the ends of the x axis.
      const sorted = data('y').sort((a, b) => a.x - b.x);
      return [{ ...line, type: 'scatter', data: sorted, pointRadius: series.size ?? 2, pointBackgroundColor: fill }];
    }
    case 'bars':
      return [
        {
          ...line,
          type: 'bar',
          data: data('y'),
          backgroundColor: series.points.map(({ faint }) => paint(colour, faint ? 0.35 : 1)),
          borderWidth: 0,
          maxBarThickness: 48,
          categoryPercentage: 0.9,
        },
      ];
    case 'band':
    case 'envelope': {
      const band = series.style === 'band';
      const edge = { ...line, borderWidth: band ? 0 : 1, ...(band && { pointRadius: 0 }) };
      return [
        { ...edge, data: data('high'), fill: '+1', backgroundColor: paint(colour, band ? 0.17 : 0.5) },
        { ...edge, data: data('low'), lowerEdge: true },
      ];
    }
    default:
      return [{ ...line, data: data('y'), stepped: series.style === 'steps' }];
  }
}

/** A value between two gaps has no line to show it. One radius for all points draws much faster, so it is used
 * where there is no such value. @param {Point[]} points */
function radiiOfLonePoints(points) {
  const known = (/** @type {number} */ at) => Number.isFinite(points[at]?.y ?? points[at]?.high);
  const radii = points.map((_, at) => (known(at) && !known(at - 1) && !known(at + 1) ? 1.5 : 0));
  return radii.some(Boolean) ? radii : 0;
}

/** @param {Rule} rule */
function rule({ x, y, label, colour = 'ink', solid, atEnd }) {
  return {
    type: 'line',
    scaleID: x === undefined ? 'y' : 'x',
    value: x ?? y,
    adjustScaleRange: x === undefined,
    borderColor: paint(colour),
    borderWidth: 1.25,
    borderDash: solid ? [] : [6, 4],
    label: {
      display: !!label,
      content: label,
      position: atEnd ? 'end' : 'start',
      padding: { x: 5, y: 2 },
      color: palette().ink,
      backgroundColor: `${palette().surface}e0`,
      font: { size: 11, weight: 500 },
    },
  };
}
