/** The small building blocks of views. */
import { html, nothing } from 'lit';
import { apiUrl } from '../client/http.js';
import { breakable } from './breakable.js';
import { notify } from './dialog.js';
import { formatTime } from './format.js';
import { icon } from './icons.js';

/** @typedef {'neutral' | 'info' | 'good' | 'warn' | 'bad'} Tone */

/** A view's heading. `crumbs` are the [label, link] of the views above it.
 * @param {{ title: string, crumbs?: [unknown, string][], badges?: unknown, subtitle?: unknown, actions?: unknown }} parts */
export function pageHeader({ title, crumbs, badges, subtitle, actions }) {
  const links = crumbs?.map(([label, link]) => html`<a class="name" href=${link}>${label}</a>`);
  return html`<div class="page-header">
    <div>
      ${links ? html`<nav class="crumbs" aria-label="Breadcrumb">${links}</nav>` : nothing}
      <div class="row">
        <h1>${breakable(title)}</h1>
        ${badges || nothing}
      </div>
      ${subtitle ? html`<p>${subtitle}</p>` : nothing}
      <p class="print-only">Printed from Isotherm on ${formatTime(Date.now())}</p>
    </div>
    <div class="row no-print">${actions || nothing}</div>
  </div>`;
}

/** @param {string} title @param {unknown} content @param {unknown} [actions] */
export const card = (title, content, actions) =>
  html`<section class="card">
    <header>
      <h2>${title}</h2>
      ${actions ? html`<div class="row no-print">${actions}</div>` : nothing}
    </header>
    ${content}
  </section>`;

/** Links to the parts of a view. @param {Record<string, string>} labels by key @param {string} current
 * @param {(key: string) => string} link @param {string} [within] the tab that these divide further */
export const tabs = (labels, current, link, within) =>
  html`<nav class="tabs ${within ? 'inner' : ''}" aria-label=${within ? `Parts of ${within}` : 'Sections'}>
    ${Object.entries(labels).map(
      ([key, label]) => html`<a href=${link(key)} aria-current=${key === current ? 'page' : 'false'}>${label}</a>`,
    )}
  </nav>`;

/** @param {string} text @param {Tone} [tone] */
export const badge = (text, tone = 'neutral') => html`<span class="badge ${tone}">${text}</span>`;

/** @param {Tone} tone @param {string | null} title @param {unknown} [content] */
export function callout(tone, title, content) {
  const symbol = /** @type {const} */ ({
    neutral: 'info',
    info: 'info',
    good: 'check',
    warn: 'warning',
    bad: 'warning',
  })[tone];
  return html`<div class="callout ${tone}">
    ${icon(symbol)}
    <div>${title ? html`<strong>${title}</strong>` : nothing}${content}</div>
  </div>`;
}

/** A row of headline figures. @param {{ label: string, value: unknown, note?: unknown, tone?: Tone }[]} figures */
export const stats = (figures) =>
  html`<dl class="stats">
    ${figures.map(
      ({ label, value, note, tone }) =>
        html`<div class="card">
          <dt>${label}</dt>
          <dd>
            <span class=${tone ?? ''}>${value}</span
            >${note ? html`<small>${typeof note === 'string' ? breakable(note) : note}</small>` : nothing}
          </dd>
        </div>`,
    )}
  </dl>`;

/** Labelled values; those that are null or empty are left out. @param {[string, unknown][]} entries */
export const facts = (entries) =>
  html`<dl class="facts">
    ${entries
      .filter(([, value]) => value != null && value !== '' && value !== false)
      .map(
        ([label, value]) =>
          html`<dt>${label}</dt>
            <dd>${value}</dd>`,
      )}
  </dl>`;

/** Text to copy, such as a command or a token. @param {string} text */
export function snippet(text) {
  /** @param {Event} event */
  const copy = async (event) => {
    const block = /** @type {Element} */ (/** @type {Element} */ (event.currentTarget).previousElementSibling);
    getSelection()?.selectAllChildren(block);
    try {
      await navigator.clipboard.writeText(text);
      notify('Copied.');
    } catch {
      // Browsers keep the clipboard from pages that are served over plain HTTP.
      notify('The text is selected: copy it with the keyboard.');
    }
  };
  return html`<div class="snippet">
    <pre>${text}</pre>
    <button type="button" class="quiet small" @click=${copy}>${icon('copy')} Copy</button>
  </div>`;
}

export const printButton = () => html`<button @click=${() => print()}>${icon('print')} Print</button>`;

/** Made-up data are marked wherever they are named. @param {boolean | undefined} simulated */
export const simulatedBadge = (simulated) => (simulated ? badge('simulated', 'info') : nothing);

/** @typedef {{ title?: string, message: string }} Remark */

/** @param {Remark} remark */
const remark = ({ title, message }) => (title ? html`<b>${title}.</b> ${message}` : message);

/** @param {string} title @param {Remark[]} warnings */
export const warningList = (title, warnings) =>
  warnings.length === 0
    ? nothing
    : callout(
        'warn',
        title,
        warnings.length === 1
          ? remark(warnings[0])
          : html`<ul>
              ${warnings.map((warning) => html`<li>${remark(warning)}</li>`)}
            </ul>`,
      );

/** A link that looks like a button. @param {string} label @param {string} link @param {string} [style] */
export const linkButton = (label, link, style = '') => html`<a class="button ${style}" href=${link}>${label}</a>`;

/** A link to a file that the API serves. @param {string} label @param {string} route */
export const downloadButton = (label, route) => html`<a class="button" href=${apiUrl(route)} download>${label}</a>`;
