/** What "Which confounder?" tries: its candidates and their lags. */
import { html, nothing } from 'lit';
import { Duration } from 'luxon';
import { conditionsOf } from '../../client/suggestions.js';
import { breakable } from '../../ui/breakable.js';
import { ask } from '../../ui/dialog.js';
import { field, formCheckbox, textOf } from '../../ui/fields.js';
import { hoursToIso } from '../../ui/format.js';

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
export function searchButton({ channels, timed }, outputs, { candidates, lags }, onChange) {
  const boxes = channels
    .filter(({ name }) => !outputs.includes(name))
    .map(({ name }) =>
      formCheckbox(breakable(name), 'candidates', { value: name, checked: candidates?.includes(name) ?? true }),
    );
  const hours = lags?.map((lag) => Duration.fromISO(lag).as('hours')).join(', ') ?? '';
  const change = () =>
    ask({
      title: 'Candidates and lags',
      content: html`<p class="muted">
          Leave out any channel that damage would move: a model would explain the damage away.
        </p>
        <div class="choices" role="group" aria-label="Candidates">${boxes}</div>
        ${timed ? field('Lags in hours', html`<input name="lags" value=${hours} placeholder="0, 1, 3, 6, 12, 24, 48" />`, 'Separated by commas.') : nothing}`,
      confirm: 'Use these',
      action: async (form) => onChange(searchOf(form)),
    });
  return html`<div class="no-print">
    <button type="button" class="small" @click=${change}>Other candidates or lags</button>
  </div>`;
}

/** @param {FormData} form @returns {Search} */
function searchOf(form) {
  if (!form.has('candidates')) throw new Error('Choose at least one candidate.');
  const hours = textOf(form, 'lags')
    ?.split(/[\s,;]+/)
    .filter(Boolean)
    .map(Number);
  if (hours?.some((lag) => !(lag >= 0 && lag < Infinity)))
    throw new Error('Each lag must be a number of hours, from 0.');
  return { candidates: form.getAll('candidates').map(String), lags: hours?.map(hoursToIso) };
}
