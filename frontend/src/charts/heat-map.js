import { html } from 'lit';
import { define } from '../ui/component.js';
import { formatNumber } from '../ui/format.js';
import { emptyState, loadingState } from '../ui/states.js';
import { Figure } from './figure.js';
import { drawHeatMap, fromTop, layOut } from './heat-map-drawing.js';
import { doubtsAt, legendOf } from './legend.js';
import { watchSize } from './resizes.js';

/** @import { Grid, GridAxis } from './types.js' */
/** @typedef {{ row: number, column: number }} Cell */

/** For the legend. @type {import('./types.js').Stretch} */
const BLANK = { from: 0, to: 0, kind: 'extrapolated' };

/** A heat map of its `grid`. The pointer or the arrow keys read a cell; a click or Enter fires `cell-pick` with it. */
class HeatMap extends Figure {
  static properties = { grid: {} };

  /** @type {import('./heat-map-drawing.js').Layout | undefined} */
  #layout;
  /** @type {Cell | undefined} */
  #cell;
  #width = 0;

  constructor() {
    super();
    watchSize(this, () => this.clientWidth !== this.#width && requestAnimationFrame(() => this.requestUpdate()));
    /** @type {Grid | undefined} */
    this.grid = undefined;
  }

  /** What is drawn, and where on the canvas. */
  get plotted() {
    return this.#layout ? { ...this.grid, layout: this.#layout } : null;
  }

  render() {
    const { grid } = this;
    if (!grid) return this.renderFigure(loadingState(), null);
    if (!grid.values[0]?.length) return this.renderFigure(emptyState('Nothing to plot'), null);
    const marks = grid.x.values?.map((x) => doubtsAt(grid.stretches, x)) ?? [];
    const rows = () => [
      [
        `${this.caption}${this.caption.includes(grid.label) ? '' : `, ${grid.label}`}: ${grid.y.label ?? 'row'} by ${grid.x.label ?? 'column'}`,
        ...(grid.x.fullNames ?? grid.x.names ?? grid.x.values ?? []),
      ],
      ...grid.values.map((values, row) => [(grid.y.fullNames ?? grid.y.names ?? grid.y.values)?.[row], ...values]),
      ...(marks.some(Boolean) ? [['marks', ...marks]] : []),
    ];
    const blank = grid.x.values && grid.values.some((row) => row.includes(null)) && BLANK;
    return this.renderFigure(
      html`<div class="heat-map">
          <canvas
            role="img"
            tabindex="0"
            aria-label="${this.heading}, as a heat map. The arrow keys read its values."
            @pointermove=${(/** @type {PointerEvent} */ event) => this.#read(this.#cellAt(event))}
            @pointerleave=${() => this.#read(undefined)}
            @blur=${() => this.#read(undefined)}
            @click=${(/** @type {MouseEvent} */ event) => this.#pick(this.#cellAt(event))}
            @keydown=${this.#key}
          ></canvas>
        </div>
        <div class="hover-tip" role="status" hidden></div>`,
      {
        legend: legendOf([{ series: [], stretches: blank ? [...(grid.stretches ?? []), blank] : grid.stretches }]),
        rows,
      },
    );
  }

  get #canvas() {
    return /** @type {HTMLCanvasElement | null} */ (this.querySelector('.heat-map canvas'));
  }

  updated() {
    const canvas = this.#canvas;
    this.#width = this.clientWidth;
    this.#layout = undefined;
    if (!canvas?.parentElement || !this.grid || this.#width === 0) return;
    this.#layout = layOut(this.grid, canvas.parentElement.clientWidth - 1);
    drawHeatMap(canvas, this.grid, this.#layout);
  }

  /** @param {MouseEvent} event @returns {Cell | undefined} */
  #cellAt({ offsetX, offsetY }) {
    if (!this.#layout || !this.grid) return undefined;
    const { left, top, cellWidth, cellHeight } = this.#layout;
    const row = fromTop(this.grid, Math.floor((offsetY - top) / cellHeight));
    const column = Math.floor((offsetX - left) / cellWidth);
    return this.grid.values[row]?.[column] === undefined ? undefined : { row, column };
  }

  /** @param {Cell | undefined} cell */
  #read(cell) {
    this.#cell = cell;
    const tip = /** @type {HTMLElement | null} */ (this.querySelector('.hover-tip'));
    if (tip) tip.hidden = !cell;
    if (!tip || !cell || !this.grid || !this.#layout || !this.#canvas) return;
    const { x, y, values, label } = this.grid;
    const value = values[cell.row][cell.column];
    const name = (/** @type {GridAxis} */ axis, /** @type {number} */ at) =>
      (axis.fullNames ?? axis.names)?.[at] ?? `${axis.label}: ${formatNumber(axis.values?.[at])}`;
    tip.textContent = `${name(y, cell.row)}\n${name(x, cell.column)}\n${label}: ${value === null ? 'no estimate' : formatNumber(value, 3)}`;
    const { left, top, cellWidth, cellHeight } = this.#layout;
    const origin = this.#canvas.getBoundingClientRect();
    const tipLeft = Math.min(origin.left + left + (cell.column + 1) * cellWidth + 8, innerWidth - tip.offsetWidth - 20);
    const tipTop = origin.top + top + fromTop(this.grid, cell.row) * cellHeight - tip.offsetHeight - 4;
    tip.style.cssText = `left: ${Math.max(4, tipLeft)}px; top: ${Math.max(4, Math.min(tipTop, innerHeight - tip.offsetHeight))}px`;
  }

  /** @param {Cell | undefined} cell */
  #pick(cell) {
    if (cell) this.emit('cell-pick', cell);
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    if (event.key === 'Enter') this.#pick(this.#cell);
    const step = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] }[event.key];
    if (!step || !this.#layout || !this.grid) return;
    event.preventDefault();
    const within = (/** @type {number} */ at, /** @type {number} */ count) => Math.max(0, Math.min(count - 1, at));
    const row = within(this.#cell ? fromTop(this.grid, this.#cell.row) + step[0] : 0, this.#layout.rows);
    const column = within(this.#cell ? this.#cell.column + step[1] : 0, this.#layout.columns);
    this.#read({ row: fromTop(this.grid, row), column });
  }
}

define('iso-heat-map', HeatMap);
