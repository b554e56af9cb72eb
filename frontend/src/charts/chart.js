import { html } from 'lit';
import { define } from '../ui/component.js';
import { toExactIso } from '../ui/format.js';
import { emptyState, loadingState } from '../ui/states.js';
import { Figure } from './figure.js';
import { doubtsAt, legendOf } from './legend.js';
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
    return this.renderFigure(renderPlots(plots, false), contentOf(plots, this.conditions));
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

/** The legend and the data of some plots. @param {Plot[]} plots @param {string} conditions */
export const contentOf = (plots, conditions) => ({ legend: legendOf(plots), rows: () => rowsOf(plots, conditions) });

/** One row for each point, at full precision and with times in UTC. @param {Plot[]} plots @param {string} conditions */
function rowsOf(plots, conditions) {
  const { x } = plots[0];
  const all = plots.flatMap((plot) =>
    plot.series.flatMap((series) => series.points.map((point) => ({ plot, series, point }))),
  );
  const spread = all.some(({ point }) => point.low !== undefined);
  const stretches = plots.flatMap((plot) => plot.stretches ?? []);
  const marks = all.map(({ plot, point }) => doubtsAt(x.type === 'time' ? stretches : plot.stretches, point.x));
  const marked = marks.some(Boolean);
  return [
    [
      'series',
      'quantity',
      x.label,
      'value',
      ...(spread ? ['low', 'high'] : []),
      ...(marked ? ['marks'] : []),
      ...(conditions ? ['conditions'] : []),
    ],
    ...all.map(({ plot, series, point }, index) => [
      series.label,
      plot.title ?? plot.y.label,
      x.type === 'time' ? toExactIso(point.x) : (x.categories?.[point.x] ?? point.x),
      point.y,
      ...(spread ? [point.low, point.high] : []),
      ...(marked ? [marks[index]] : []),
      ...(conditions ? [conditions] : []),
    ]),
  ];
}

define('iso-chart', ChartCard);
