import * as chartJs from 'chart.js';
import 'chartjs-adapter-luxon';
import annotation from 'chartjs-plugin-annotation';
import { html } from 'lit';
import { preferences } from '../app/preferences.js';
import { Component, define } from '../ui/component.js';
import { axisTitle } from './axes.js';
import { configurationOf, describeX, describeY } from './configuration.js';
import { fontFamily } from './palette.js';
import { shading } from './shading.js';

/** @import { Plot } from './types.js' */

const { Chart, Interaction } = chartJs;
Chart.register(...chartJs.registerables.flatMap((group) => Object.values(group)), annotation);
Chart.unregister(chartJs.Legend, chartJs.Colors);

/** The one point nearest to the pointer. Distance along x counts more, and a marker wins over a line through it.
 * @param {chartJs.Chart} chart @param {any} pointer */
function closest(chart, pointer) {
  let best = Infinity;
  /** @type {chartJs.InteractionItem[]} */
  let found = [];
  for (const meta of chart.getSortedVisibleDatasetMetas()) {
    if (/** @type {any} */ (chart.data.datasets[meta.index]).series.passive) continue;
    meta.data.forEach((/** @type {any} */ element, index) => {
      if (element.skip || element.x < chart.chartArea.left - 1 || element.x > chart.chartArea.right + 1) return;
      const distance =
        Math.hypot(3 * (element.x - pointer.x), element.y - pointer.y) - (meta.type === 'scatter' ? 6 : 0);
      if (distance < best) [best, found] = [distance, [{ element, datasetIndex: meta.index, index }]];
    });
  }
  return found;
}
Object.assign(Interaction.modes, { closest });

/** A drag shorter than this many pixels is a click. */
const LEAST_DRAG = 6;

/** One canvas of a chart. A click on a point, or Enter after the arrow keys, fires `plot-pick`.
 * If it is `brushable`, a drag along x fires `plot-drag` with the range. */
export class PlotCanvas extends Component {
  static properties = { plot: {}, stacked: {}, last: {}, brushable: {} };

  /** @type {chartJs.Chart | undefined} */
  #chart;
  /** @type {number | undefined} */
  #dragStart;
  #width = 0;
  #drawn = '';
  #resizes = new ResizeObserver(() => this.clientWidth !== this.#width && this.requestUpdate());

  constructor() {
    super();
    /** @type {Plot | undefined} */
    this.plot = undefined;
    this.stacked = false;
    this.last = true;
    this.brushable = false;
  }

  get canvas() {
    return /** @type {HTMLCanvasElement} */ (this.querySelector('canvas'));
  }

  /** What Chart.js has drawn, and where on the canvas. */
  get plotted() {
    const chart = this.#chart;
    if (!chart || !this.plot) return null;
    const axis = (/** @type {any} */ { min, max, type, options }) => ({ min, max, type, label: options.title.text });
    const datasets = /** @type {any[]} */ (chart.data.datasets);
    return {
      x: axis(chart.scales.x),
      y: axis(chart.scales.y),
      area: chart.chartArea,
      rules: this.plot.rules ?? [],
      stretches: this.plot.stretches ?? [],
      series: datasets.flatMap(({ label, data, lowerEdge }, at) => {
        const drawn = chart.getDatasetMeta(at).data;
        const points = data.map((/** @type {any} */ { source }, /** @type {number} */ index) => ({
          ...source,
          left: drawn[index].x,
          top: drawn[index].y,
        }));
        return lowerEdge ? [] : [{ label, points }];
      }),
    };
  }

  connectedCallback() {
    super.connectedCallback();
    this.#resizes.observe(this);
    this.requestUpdate();
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    this.#resizes.disconnect();
    this.#chart?.destroy();
    this.#chart = undefined;
  }

  get #height() {
    return this.plot?.height ?? 280;
  }

  render() {
    if (!this.plot) return undefined;
    const { title, x, y } = this.plot;
    return html`<div class="plot ${this.brushable ? 'draggable' : ''}" .style=${`height: ${this.#height}px`}>
      <canvas
        role="img"
        tabindex="0"
        aria-label="${title ?? y.label} against ${axisTitle(x)}. The arrow keys read its values."
        @pointerdown=${this.#press}
        @pointermove=${this.#drag}
        @pointerup=${this.#release}
        @pointerleave=${() => this.#follow(undefined)}
        @pointercancel=${this.#endDrag}
        @keydown=${this.#key}
      ></canvas>
      <div class="brush" hidden></div>
      <div class="crosshair" hidden></div>
      <span class="visually-hidden" aria-live="polite"></span>
    </div>`;
  }

  updated() {
    if (!this.plot || !this.isConnected) return;
    this.#width = this.clientWidth;
    const place = { width: this.#width, height: this.#height, stacked: this.stacked, last: this.last };
    // Views render again at every poll. Drawing the same again would cost time, and close the tooltip being read.
    const content = JSON.stringify([this.plot, place, preferences.dark, preferences.zone]);
    if (this.#chart && content === this.#drawn) return;
    this.#drawn = content;
    const configuration = /** @type {any} */ (configurationOf(this.plot, place));
    Chart.defaults.font.family = fontFamily();
    if (this.#chart) Object.assign(this.#chart, configuration).update();
    else
      this.#chart = new Chart(this.canvas, {
        type: 'line',
        plugins: [shading(() => this.plot?.stretches ?? [])],
        ...configuration,
      });
  }

  /** Stacked plots share a line at the pointer, by which one is read against another. @param {number | undefined} at */
  #follow(at) {
    if (!this.stacked) return;
    for (const sibling of this.parentElement?.children ?? [])
      if (sibling instanceof PlotCanvas) sibling.#showCrosshair(at);
  }

  /** @param {number | undefined} at */
  #showCrosshair(at) {
    const line = /** @type {HTMLElement} */ (this.querySelector('.crosshair'));
    const area = this.#chart?.chartArea;
    line.hidden = !area || at === undefined || at < area.left || at > area.right;
    if (area && !line.hidden) line.style.cssText = `left: ${at}px; top: ${area.top}px; height: ${area.height}px`;
  }

  get #brush() {
    return /** @type {HTMLElement} */ (this.querySelector('.brush'));
  }

  /** @param {PointerEvent} event */
  #press(event) {
    if (event.button !== 0) return;
    this.#dragStart = event.offsetX;
    if (this.brushable && event.isTrusted) this.canvas.setPointerCapture(event.pointerId);
  }

  /** The pixels that a drag covers so far, within the axes. @param {PointerEvent} event */
  #dragged(event) {
    if (!this.#chart || !this.brushable || this.#dragStart === undefined) return null;
    const { left, right } = this.#chart.chartArea;
    const from = Math.max(left, Math.min(this.#dragStart, event.offsetX));
    const to = Math.min(right, Math.max(this.#dragStart, event.offsetX));
    return to - from < LEAST_DRAG ? null : { from, to };
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    this.#follow(event.offsetX);
    const pixels = this.#dragged(event);
    this.#brush.hidden = !pixels;
    if (!pixels || !this.#chart) return;
    const { top, height } = this.#chart.chartArea;
    this.#brush.style.cssText = `left: ${pixels.from}px; width: ${pixels.to - pixels.from}px; top: ${top}px; height: ${height}px`;
  }

  /** @param {PointerEvent} event */
  #release(event) {
    if (!this.#chart || this.#dragStart === undefined) return;
    const pixels = this.#dragged(event);
    const { x } = this.#chart.scales;
    this.#endDrag();
    if (pixels) this.emit('plot-drag', { from: x.getValueForPixel(pixels.from), to: x.getValueForPixel(pixels.to) });
    else this.#pick(closest(this.#chart, { x: event.offsetX, y: event.offsetY })[0]);
  }

  #endDrag() {
    this.#dragStart = undefined;
    this.#brush.hidden = true;
  }

  /** @param {chartJs.ActiveDataPoint} at */
  #sourceOf({ datasetIndex, index }) {
    const dataset = /** @type {any} */ (this.#chart?.data.datasets[datasetIndex]);
    return { series: dataset.series, point: dataset.data[index].source };
  }

  /** @param {chartJs.ActiveDataPoint | undefined} at */
  #pick(at) {
    if (at) this.emit('plot-pick', this.#sourceOf(at));
  }

  /** Left and right walk along a series, by tens with Shift; up and down change the series. @param {KeyboardEvent} event */
  #key(event) {
    const chart = this.#chart;
    if (!chart || !this.plot) return;
    const [active] = chart.getActiveElements();
    if (event.key === 'Enter') this.#pick(active);
    const along = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[event.key] ?? 0;
    const between = { ArrowUp: -1, ArrowDown: 1 }[event.key] ?? 0;
    const sets = /** @type {any[]} */ (chart.data.datasets);
    const walkable = sets.flatMap((set, at) => (!set.lowerEdge && set.data.length > 0 ? [at] : []));
    if ((!along && !between) || walkable.length === 0) return;
    event.preventDefault();
    const place = Math.max(0, walkable.indexOf(active?.datasetIndex)) + between + walkable.length;
    const datasetIndex = walkable[place % walkable.length];
    const wanted = (active?.index ?? -1) + along * (event.shiftKey ? 10 : 1);
    const at = { datasetIndex, index: Math.max(0, Math.min(sets[datasetIndex].data.length - 1, wanted)) };
    chart.setActiveElements([at]);
    chart.tooltip?.setActiveElements([at], { x: 0, y: 0 });
    chart.render();
    const { series, point } = this.#sourceOf(at);
    const spoken = /** @type {Element} */ (this.querySelector('[aria-live]'));
    spoken.textContent = [describeX(this.plot, point), ...describeY(this.plot, series, point)].join(', ');
  }
}

define('iso-plot', PlotCanvas);
