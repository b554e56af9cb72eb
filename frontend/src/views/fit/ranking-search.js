/** What "Which confounder?" tries: its candidates and their lags. */
import { html, nothing } from 'lit';
import { Duration } from 'luxon';
import { conditionsOf } from '../../client/suggestions.js';
import { breakable } from '../../ui/breakable.js';
import { channelLabel } from '../../ui/channel-names.js';
import { ask } from '../../ui/dialog.js';
import { FieldError } from '../../ui/field-errors.js';
import { field, formCheckbox, onText, textOf } from '../../ui/fields.js';
import { hoursToIso } from '../../ui/format.js';
import { readNumbers } from '../../ui/typed-numbers.js';

/** @import { Dataset } from '../../client/datasets.js' */
/** @import { FitSettings } from '../../client/models.js' */

/** What is left out takes the server's default. @typedef {{ candidates?: string[] | null, lags?: string[] | null }} Search */

const MOST_CANDIDATES = 64;

/** The ranking sees association, not cause, so it starts from the channels that damage would not move.
 * @param {import('../../client/suggestions.js').Suggestion} suggestion
 * @param {Pick<FitSettings, 'outputs' | 'confounders'>} settings @returns {Search} */
export function suggestedSearch(suggestion, { outputs, confounders }) {
  const names = new Set([...confounders.map(({ channel }) => channel), ...conditionsOf(suggestion)]);
  return { candidates: [...names].filter((name) => !outputs.includes(name)).slice(0, MOST_CANDIDATES) };
}

/** The button that asks for another search.
 * @param {Dataset} dataset @param {string[]} outputs @param {Search} current @param {(search: Search) => void} onChange */
export function searchButton(dataset, outputs, { candidates, lags }, onChange) {
  const { channels, timed } = dataset;
  const boxes = channels
    .filter(({ name }) => !outputs.includes(name))
    .map(({ name }) =>
      formCheckbox(breakable(channelLabel(dataset, name)), 'candidates', {
        value: name,
        checked: candidates?.includes(name) ?? true,
      }),
    );
  const hours = lags?.map((lag) => Duration.fromISO(lag).as('hours')).join(', ') ?? '';
  const change = () =>
    ask({
      title: 'Candidates and lags',
      content: html`<p class="muted">
          Leave out any channel that damage would move: a model would explain the damage away.
        </p>
        <div class="choices" role="group" aria-label="Candidates">${boxes}</div>
        ${timed ? field('Lags in hours', html`<input name="lags" value=${hours} placeholder="0, 1, 3, 6, 12, 24, 48" @change=${onText(hoursOf)} />`, 'Such as “0, 1.5, 6”.') : nothing}`,
      confirm: 'Use these',
      action: async (form) => onChange(searchOf(form)),
    });
  return html`<div class="no-print">
    <button type="button" class="small" @click=${change}>Other candidates or lags</button>
  </div>`;
}

/** @param {string} text @returns {number[]} */
function hoursOf(text) {
  const hours = readNumbers(text);
  if (hours.some((lag) => lag < 0)) throw new RangeError('A lag cannot be negative.');
  return hours;
}

/** @param {FormData} form @returns {Search} */
function searchOf(form) {
  if (!form.has('candidates')) throw new FieldError('candidates', 'Choose at least one candidate.');
  const text = textOf(form, 'lags');
  const hours = text ? hoursOf(text) : undefined;
  return { candidates: form.getAll('candidates').map(String), lags: hours?.map(hoursToIso) };
}
