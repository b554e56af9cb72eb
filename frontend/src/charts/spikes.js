/** Keeping a few far values from flattening a plot. */

/** @import { Plot, Point } from './types.js' */

/** The share of points at either end that may be spikes, and how many times they must stretch the axis to count. */
const FEW = 0.01;
const FAR = 4;

/** The plot with its y axis fitted to what is not excluded, and on request to all but its spikes. An axis that its view
 * has fixed stays as it is.
 * @param {Plot} plot @param {boolean} cut @returns {{ plot: Plot, spiky: boolean }} */
export function fitAxis(plot, cut) {
  const { y, series, stretches = [] } = plot;
  if (y.min !== undefined || y.max !== undefined || y.type === 'log' || y.zero) return { plot, spiky: false };
  const excluded = stretches.filter(({ kind }) => kind === 'excluded');
  const points = series.flatMap(({ points }) =>
    // A point stands for rows up to halfway to its neighbours, and further beside a gap.
    points.filter((_, at) =>
      excluded.every(
        ({ from, to }) => to <= (points[at - 1]?.x ?? -Infinity) || from >= (points[at + 1]?.x ?? Infinity),
      ),
    ),
  );
  const [lows, highs] = [sorted(points, 'low'), sorted(points, 'high').reverse()];
  const few = Math.ceil(FEW * lows.length);
  const spiky = lows.length >= 20 && highs[few] > lows[few] && highs[0] - lows[0] > FAR * (highs[few] - lows[few]);
  const from = spiky && cut ? few : 0;
  if ((from === 0 && excluded.length === 0) || !(highs[from] > lows[from])) return { plot, spiky };
  const margin = 0.08 * (highs[from] - lows[from]);
  return { plot: { ...plot, y: { ...y, min: lows[from] - margin, max: highs[from] + margin } }, spiky };
}

/** @param {Point[]} points @param {'low' | 'high'} edge */
const sorted = (points, edge) => points.flatMap((point) => point[edge] ?? point.y ?? []).sort((a, b) => a - b);
