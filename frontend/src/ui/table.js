import { html } from 'lit';
import { breakable } from './breakable.js';

/**
 * @template T
 * @typedef {object} Column
 * @property {string} label
 * @property {(row: T) => unknown} cell
 * @property {boolean} [numeric] aligned to the right
 * @property {boolean} [minor] left out on a phone
 * @property {boolean} [unlabelled] the label is for screen readers only, as over a column of buttons
 */

/**
 * A table that scrolls inside its card where the screen is too narrow.
 * @template T
 * @param {string} label what it lists
 * @param {readonly T[]} rows
 * @param {(Column<T> | false)[]} columns false leaves one out
 * @param {{ empty?: unknown, tall?: boolean, matrix?: boolean, selected?: (row: T) => boolean }} [options] `empty` stands in when there
 *   are no rows; a `tall` table also scrolls downwards, under its header; on a phone each row of a
 *   wide table folds into a block, unless it is a `matrix` of numbers
 */
export function table(label, rows, columns, { empty, tall = false, matrix = false, selected } = {}) {
  if (rows.length === 0 && empty) return empty;
  const shown = columns.filter((column) => column !== false);
  const classOf = (/** @type {Column<T>} */ { numeric, minor }) =>
    `${numeric ? 'numeric' : ''} ${minor ? 'minor' : ''}`;
  const folds = !matrix && shown.length > 3;
  return html`<div
    class="table ${tall ? 'tall' : ''} ${matrix ? 'matrix' : folds ? 'folds' : ''}"
    role="region"
    aria-label=${label}
    tabindex="0"
  >
    <table>
      <thead>
        <tr>
          ${shown.map(
            (column) =>
              html`<th scope="col" class=${classOf(column)}>
                <span class=${column.unlabelled ? 'visually-hidden' : ''}>${column.label}</span>
              </th>`,
          )}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (row) =>
            html`<tr class=${selected?.(row) ? 'selected' : ''}>
              ${shown.map((column) => html`<td class=${classOf(column)} data-label=${column.unlabelled ? '' : column.label}>${column.cell(row)}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

/** A user's name for something in a cell: long ones wrap. @param {string} name @param {string} [link] */
export const nameCell = (name, link) =>
  link ? html`<a class="name" href=${link}>${breakable(name)}</a>` : html`<span class="name">${breakable(name)}</span>`;

/** @param {unknown} text */
export const nowrap = (text) => html`<span class="nowrap">${text}</span>`;

/** Text that may wrap, but not at the hyphens of a date. @param {string} text */
export const wholeDates = (text) =>
  text.split(/(\d{4}-\d\d-\d\d)/).map((part, index) => (index % 2 ? nowrap(part) : part));

/** The last column of a table, for a row's buttons. @template T @param {(row: T) => unknown} buttons
 * @returns {Column<T>} */
export const actionsColumn = (buttons) => ({
  label: 'Actions',
  unlabelled: true,
  cell: (row) => html`<div class="row end no-print">${buttons(row)}</div>`,
});

/** A button in a row. Screen readers also hear what it acts on.
 * @param {string} label @param {string} subject @param {() => unknown} onClick */
export const rowButton = (label, subject, onClick) =>
  html`<button type="button" class="quiet small" aria-label="${label}: ${subject}" @click=${onClick}>${label}</button>`;
