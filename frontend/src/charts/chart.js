import { html } from 'lit';
import { define } from '../ui/component.js';
import { toIso } from '../ui/format.js';
import { emptyState, loadingState } from '../ui/states.js';
import { Figure } from './figure.js';
import { legendOf } from './legend.js';
import './plot.js';

/** @import { Plot } from './types.js' */

/** A chart card. Its `plot` is one plot, or several that share their x axis, stacked; undefined while loading. */
export class ChartCard extends Figure {
  /** @type {import('lit').PropertyDeclarations} */
  static properties = { plot: {} };

  constructor() {
    super();
    /** @type {Plot | Plot[] | undefined} */
    this.plot = undefined;
  }

  /** What each of its canvases shows. */
  get plotted() {
    return [...this.querySelectorAll('iso-plot')].map(
      (canvas) => /** @type {import('./plot.js').PlotCanvas} */ (canvas).plotted,
    );
  }

  render() {
    if (!this.plot) return this.renderFigure(loadingState(), null);
    const plots = [this.plot].flat();
    if (plots.every((plot) => plot.series.every((series) => series.points.length === 0))) {
      return this.renderFigure(emptyState('Nothing to plot'), null);
    }
    return this.renderFigure(renderPlots(plots, false), contentOf(plots));
  }
}

/** @param {Plot[]} plots @param {boolean} brushable */
export const renderPlots = (plots, brushable) =>
  plots.map(
    (plot, index) =>
      html`<iso-plot
        .plot=${plot}
        .stacked=${plots.length > 1}
        .last=${index === plots.length - 1}
        .brushable=${brushable}
      ></iso-plot>`,
  );

/** The legend and the data of some plots. @param {Plot[]} plots */
export const contentOf = (plots) => ({ legend: legendOf(plots), rows: () => rowsOf(plots) });

/** One row for each point, at full precision and with times in UTC. @param {Plot[]} plots */
function rowsOf(plots) {
  const { x } = plots[0];
  const all = plots.flatMap((plot) =>
    plot.series.flatMap((series) => series.points.map((point) => ({ plot, series, point }))),
  );
  const spread = all.some(({ point }) => point.low !== undefined);
  return [
    ['series', 'quantity', x.label, 'value', ...(spread ? ['low', 'high'] : [])],
    ...all.map(({ plot, series, point }) => [
      series.label,
      plot.title ?? plot.y.label,
      x.type === 'time' ? toIso(point.x) : (x.categories?.[point.x] ?? point.x),
      point.y,
      ...(spread ? [point.low, point.high] : []),
    ]),
  ];
}

define('iso-chart', ChartCard);
