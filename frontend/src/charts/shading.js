import { stretchFill } from './palette.js';

/** The plugin of Chart.js that shades a plot's stretches. Annotations would cost too much for a thousand episodes.
 * @param {() => import('./types.js').Stretch[]} stretches @returns {import('chart.js').Plugin} */
export const shading = (stretches) => ({
  id: 'shading',
  beforeDatasetsDraw({ ctx: context, scales: { x }, chartArea: { left, right, top, height } }) {
    const fills = new Map();
    context.save();
    for (const { from, to, kind } of stretches()) {
      if (!fills.has(kind)) fills.set(kind, stretchFill(kind));
      context.fillStyle = fills.get(kind);
      const [start, end] = [Math.max(left, x.getPixelForValue(from)), Math.min(right, x.getPixelForValue(to))];
      if (end < start) continue;
      context.fillRect(start, top, end - start, height);
      // Its edges keep an episode of an hour visible on an axis of years.
      if (kind === 'alarm' || kind === 'corrected')
        for (const edge of [start, end]) context.fillRect(edge - 0.5, top, 1, height);
    }
    context.restore();
  },
});
