import { html, nothing } from 'lit';
import { breakable } from '../ui/breakable.js';
import { Component } from '../ui/component.js';
import { saveCsv } from '../ui/download.js';
import { icon } from '../ui/icons.js';
import { renderLegend } from './legend.js';
import { savePicture } from './picture.js';

/** The card around every chart: a `heading`, a `note` beneath it, the view's own `controls` and `footer`, and the
 * downloads. These must stand without the page, so they state the `conditions` under which the chart holds. */
export class Figure extends Component {
  /** @type {import('lit').PropertyDeclarations} */
  static properties = { heading: { reflect: true }, note: {}, conditions: {}, controls: {}, footer: {} };

  constructor() {
    super();
    this.heading = '';
    this.conditions = '';
    /** @type {unknown} */
    this.note = undefined;
    /** @type {unknown} */
    this.controls = undefined;
    /** @type {unknown} */
    this.footer = undefined;
  }

  get caption() {
    return this.conditions ? `${this.heading} (${this.conditions.replace(/\.$/, '')})` : this.heading;
  }

  /**
   * @param {unknown} content
   * @param {{ legend: import('./legend.js').LegendEntry[], rows: () => import('../ui/download.js').Rows } | null} drawn
   *   null while there is nothing to download
   * @param {unknown} [tools] controls of the chart's own
   */
  renderFigure(content, drawn, tools) {
    const canvases = () => [...this.querySelectorAll('canvas')].filter((canvas) => canvas.role === 'img');
    /** @param {string} format @param {() => unknown} download */
    const button = (format, download) =>
      html`<button
        type="button"
        class="quiet small"
        aria-label="${format} of ${this.heading}"
        ?disabled=${!drawn}
        @click=${download}
      >
        ${icon('download')} ${format}
      </button>`;
    return html`<section class="card figure">
      <header>
        <h2>${breakable(this.heading)}</h2>
        <div class="row">
          ${button('PNG', () => drawn && savePicture(this.caption, canvases(), drawn.legend))}
          ${button('CSV', () => drawn && saveCsv(drawn.rows(), this.caption))}
        </div>
      </header>
      ${this.note ? html`<p class="note">${this.note}</p>` : nothing}
      ${
        this.controls || tools
          ? html`<div class="row spread tools no-print">${this.controls || nothing}${tools}</div>`
          : nothing
      }
      ${content} ${renderLegend(drawn?.legend ?? [])} ${this.footer ? html`<footer>${this.footer}</footer>` : nothing}
    </section>`;
  }
}
