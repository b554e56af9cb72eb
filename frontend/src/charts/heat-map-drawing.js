/** Lays out and paints a heat map. */
import { formatNumber, shorten } from '../ui/format.js';
import { roundTicks } from './axes.js';
import { blankCanvas, fontFamily, palette, ramp, stretchFill } from './palette.js';

/** @import { Grid } from './types.js' */
/** @typedef {ReturnType<typeof layOut>} Layout */

/** Named rows and columns never get less room than their labels need: the map grows or scrolls instead. */
const LEAST_NAMED_CELL = 13;
const SCALE_HEIGHT = 50;
const STRETCH_HEIGHT = 10;

/** @param {Grid} grid @param {number} available the width of the card */
export function layOut(grid, available) {
  const ruler = Object.assign(blankCanvas(1, 1), { font: `11px ${fontFamily()}` });
  const widest = (/** @type {string[]} */ names) =>
    names.reduce((most, name) => Math.max(most, ruler.measureText(name).width), 0);
  const [rows, columns] = [grid.values.length, grid.values[0]?.length ?? 0];
  const letters = Math.max(12, Math.floor((available * (grid.x.names ? 0.32 : 0.4)) / 6.4));
  const rowNames = fitted(grid.y, letters);
  const columnNames = fitted(grid.x, Math.min(letters, 28));
  const left = rowNames ? widest(rowNames) + 10 : 62;
  const room = Math.max(120, available - left - 14) / columns;
  const cellWidth = columnNames ? Math.max(LEAST_NAMED_CELL, Math.min(68, Math.floor(room))) : room;
  // Browsers refuse canvases taller than 32,767 pixels, which the 2,016 pairs of 64 outputs come close to.
  const namedHeight = columnNames
    ? Math.min(cellWidth, 48)
    : Math.max(LEAST_NAMED_CELL, Math.min(34, Math.floor(340 / rows)));
  const cellHeight = rowNames ? Math.min(namedHeight, 30_000 / rows) : 340 / rows;
  const upright = columnNames !== undefined && widest(columnNames) > cellWidth - 6;
  const top = grid.stretches?.length ? STRETCH_HEIGHT + 4 : 6;
  const bottom = top + rows * cellHeight;
  const foot = (columnNames && upright ? widest(columnNames) + 12 : 22) + (grid.x.label ? 18 : 0);
  const width = Math.max(left + columns * cellWidth + 14, Math.min(available, 260));
  return {
    rows,
    columns,
    rowNames,
    columnNames,
    left,
    top,
    bottom,
    foot,
    cellWidth,
    cellHeight,
    upright,
    width,
    height: bottom + foot + SCALE_HEIGHT,
  };
}

/** Both names of a pair give up letters, so that the sign between them stays. @param {string} name @param {number} length */
function shortenEach(name, length) {
  if (name.length <= length) return name;
  const parts = name.split(' × ');
  const share = Math.max(3, Math.floor((length + 3) / parts.length) - 3);
  return parts.map((part) => shorten(part, share)).join(' × ');
}

/** Names cut to a length, or to the least one that still tells them apart.
 * @param {import('./types.js').GridAxis} axis @param {number} letters */
function fitted(axis, letters) {
  if (!axis.names) return undefined;
  const names = (axis.names.some((name) => name.length > letters) && axis.briefNames) || axis.names;
  const distinct = new Set(names).size;
  for (let length = letters; ; length += 2) {
    const short = names.map((name) => shortenEach(name, length));
    if (new Set(short).size === distinct) return short;
  }
}

/** The place of a row counted from the top, and the other way round. @param {Grid} grid @param {number} row */
export const fromTop = (grid, row) => (grid.y.names ? row : grid.values.length - 1 - row);

/** @param {HTMLCanvasElement} canvas @param {Grid} grid @param {Layout} layout */
export function drawHeatMap(canvas, grid, layout) {
  const { width, height } = layout;
  const density = Math.min(devicePixelRatio, 32_000 / height);
  const context = blankCanvas(width, height, density, canvas);
  canvas.style.cssText = `width: ${width}px; height: ${height}px`;
  Object.assign(context, { font: `11px ${fontFamily()}`, textBaseline: 'middle', textAlign: 'center' });
  const colours = ramp(palette().diverging);
  drawCells(context, grid, layout, (value) => colours((value + 1) / 2), density);
  drawStretches(context, grid, layout);
  context.fillStyle = palette().label;
  drawColumnLabels(context, grid, layout);
  drawRowLabels(context, grid, layout);
  drawScale(context, grid.label, layout, colours);
}

/** @param {CanvasRenderingContext2D} context @param {Grid} grid @param {Layout} layout
 * @param {(value: number) => string} colourOf @param {number} density */
function drawCells(context, grid, { left, top, cellWidth, cellHeight, columnNames, rowNames }, colourOf, density) {
  // Edges on whole device pixels leave no seams between cells.
  const snap = (/** @type {number} */ at) => Math.round(at * density) / density;
  // Left plain, a cell without an estimate would look like a correlation of zero.
  const hatching = stretchFill('extrapolated');
  const [gapX, gapY] = [columnNames ? 1 : 0, rowNames && cellHeight > 8 ? 1 : 0];
  grid.values.forEach((values, row) => {
    const y = top + fromTop(grid, row) * cellHeight;
    values.forEach((value, column) => {
      if (value === null && columnNames) return;
      const x = left + column * cellWidth;
      const colour = value === null ? '' : colourOf(value);
      context.fillStyle = colour || hatching;
      context.fillRect(snap(x), snap(y), snap(x + cellWidth) - snap(x) - gapX, snap(y + cellHeight) - snap(y) - gapY);
      if (value === null || !columnNames || cellWidth < 34 || cellHeight < 16) return;
      const [red, green, blue] = (colour.match(/\d+/g) ?? []).map(Number);
      context.fillStyle = 0.299 * red + 0.587 * green + 0.114 * blue > 140 ? '#10161d' : '#ffffff';
      const text = value.toFixed(2).replace('-0.00', '0.00').replace('-', '−');
      context.fillText(text, x + cellWidth / 2, y + cellHeight / 2, cellWidth - 4);
    });
  });
}

/** Stretches lie in a strip above the cells, where they change no colour.
 * @param {CanvasRenderingContext2D} context @param {Grid} grid @param {Layout} layout */
function drawStretches(context, { x: { values }, stretches = [] }, { left, cellWidth, columns }) {
  if (!values) return;
  const at = (/** @type {number} */ value) => left + Math.max(0, Math.min(columns, placeOf(value, values))) * cellWidth;
  for (const { from, to, kind } of stretches) {
    context.fillStyle = stretchFill(kind);
    // A strip this thin needs two coats to be seen.
    for (let coat = 0; coat < 2; coat++) context.fillRect(at(from), 1, Math.max(2, at(to) - at(from)), STRETCH_HEIGHT);
  }
}

/** @param {CanvasRenderingContext2D} context @param {Grid} grid @param {Layout} layout */
function drawColumnLabels(context, { x }, { left, bottom, foot, columns, cellWidth, columnNames, upright }) {
  columnNames?.forEach((name, column) => {
    const centre = left + (column + 0.5) * cellWidth;
    if (upright) drawUpright(context, name, centre, bottom + 6, 'right');
    else context.fillText(name, centre, bottom + 12);
  });
  for (const tick of x.values
    ? roundTicks(x.values[0], x.values[columns - 1], Math.max(4, (columns * cellWidth) / 60))
    : []) {
    const at = left + placeOf(tick, x.values ?? []) * cellWidth;
    context.fillRect(at, bottom, 1, 4);
    context.fillText(formatNumber(tick, 8), at, bottom + 13);
  }
  if (x.label)
    context.fillText(
      shorten(x.label, Math.floor((columns * cellWidth + 28) / 6)),
      left + (columns * cellWidth) / 2,
      bottom + foot - 9,
    );
}

/** @param {CanvasRenderingContext2D} context @param {Grid} grid @param {Layout} layout */
function drawRowLabels(context, { y }, { left, top, bottom, cellHeight, rowNames }) {
  context.textAlign = 'right';
  const every = Math.ceil(11 / cellHeight);
  rowNames?.forEach(
    (name, row) => row % every === 0 && context.fillText(name, left - 7, top + (row + 0.5) * cellHeight),
  );
  for (const tick of y.values ? roundTicks(y.values[0], y.values[y.values.length - 1], 8) : []) {
    const at = bottom - placeOf(tick, y.values ?? []) * cellHeight;
    context.fillRect(left - 4, at, 4, 1);
    context.fillText(formatNumber(tick, 8), left - 7, at);
  }
  if (y.label && !rowNames) drawUpright(context, shorten(y.label, 52), 8, (top + bottom) / 2, 'center');
}

/** @param {CanvasRenderingContext2D} context @param {string} label @param {Layout} layout
 * @param {(share: number) => string} colours */
function drawScale(context, label, { left, width, bottom, foot }, colours) {
  const length = Math.min(220, width - 40);
  const start = Math.max(14, Math.min((left + width - 14 - length) / 2, width - length - 14));
  const y = bottom + foot + 22;
  context.textAlign = 'center';
  context.fillText(label, start + length / 2, y - 9, width);
  for (const share of [0, 0.5, 1]) context.fillText(formatNumber(2 * share - 1), start + share * length, y + 19);
  for (let x = 0; x < length; x++) {
    context.fillStyle = colours(x / (length - 1));
    context.fillRect(start + x, y, 1.5, 9);
  }
}

/** @param {CanvasRenderingContext2D} context @param {string} text @param {number} x @param {number} y @param {CanvasTextAlign} align */
function drawUpright(context, text, x, y, align) {
  context.save();
  context.translate(x, y);
  context.rotate(-Math.PI / 2);
  context.textAlign = align;
  context.fillText(text, 0, 0);
  context.restore();
}

/** Where a number lies along evenly spaced values, in cells from the first one's edge.
 * @param {number} value @param {number[]} values */
function placeOf(value, values) {
  const span = values[values.length - 1] - values[0];
  return 0.5 + (span > 0 ? ((value - values[0]) / span) * (values.length - 1) : 0);
}
