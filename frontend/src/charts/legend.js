/** The key to a chart's series and stretches, on the page and in its picture. */
import { html, nothing } from 'lit';
import { blankCanvas, dashOf, paint, STRETCHES, stretchFill } from './palette.js';

/** @import { Plot, Series, Stretch } from './types.js' */

export const SWATCH = { width: 18, height: 12 };

/** @typedef {{ label: string, swatch: HTMLCanvasElement }} LegendEntry */

/** One entry for each label. A plot's only series needs none: its axis names it.
 * @param {Pick<Plot, 'series' | 'stretches'>[]} plots @returns {LegendEntry[]} */
export function legendOf(plots) {
  /** @type {Map<string, (context: CanvasRenderingContext2D) => void>} */
  const entries = new Map();
  for (const { series } of plots.filter((plot) => plot.series.length > 1)) {
    series.forEach((one, index) => {
      if (!one.unlisted && one.points.length > 0 && !entries.has(one.label)) {
        entries.set(one.label, (context) => drawSeries(context, one, index));
      }
    });
  }
  for (const stretch of plots.flatMap((plot) => plot.stretches ?? [])) {
    entries.set(stretch.label ?? STRETCHES[stretch.kind].label, (context) => drawStretch(context, stretch));
  }
  return [...entries].map(([label, draw]) => {
    const context = blankCanvas(SWATCH.width, SWATCH.height, 2);
    draw(context);
    return { label, swatch: context.canvas };
  });
}

/** What a download must say of a value at `x`, where the page shades a doubt. @param {Stretch[] | undefined} stretches @param {number} x */
export const doubtsAt = (stretches, x) =>
  [
    ...new Set(
      (stretches ?? [])
        .filter(({ kind, from, to }) => ['extrapolated', 'thin', 'repaired'].includes(kind) && from <= x && x <= to)
        .map(({ kind }) => STRETCHES[kind].label.toLowerCase()),
    ),
  ].join('; ');

/** @param {LegendEntry[]} entries */
export const renderLegend = (entries) =>
  entries.length === 0
    ? nothing
    : html`<div class="legend">${entries.map(({ label, swatch }) => html`<span>${swatch}${label}</span>`)}</div>`;

/** @param {CanvasRenderingContext2D} context @param {Series} series @param {number} index */
function drawSeries(context, { style = 'line', colour: given, dashed, faint }, index) {
  const colour = given ?? index;
  context.fillStyle = context.strokeStyle = paint(colour, style === 'band' ? 0.25 : faint ? 0.45 : 1);
  if (style === 'points') {
    context.arc(9, 6, 3.5, 0, 2 * Math.PI);
    context.fill();
  } else if (style === 'band' || style === 'bars') {
    context.fillRect(0, 1, SWATCH.width, 10);
  } else {
    context.lineWidth = 2;
    context.setLineDash(dashed ? [5, 3] : dashOf(colour));
    context.moveTo(0, 6);
    context.lineTo(SWATCH.width, 6);
    context.stroke();
  }
}

/** @param {CanvasRenderingContext2D} context @param {Stretch} stretch */
function drawStretch(context, { kind }) {
  context.fillStyle = stretchFill(kind);
  context.strokeStyle = paint(STRETCHES[kind].colour, 0.6);
  context.rect(0.5, 0.5, SWATCH.width - 1, SWATCH.height - 1);
  context.fill();
  context.stroke();
}
