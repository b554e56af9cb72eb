/** The form's choice of covariates with their lags, the season and the trend. */
import { html, nothing } from 'lit';
import { Duration } from 'luxon';
import { channelLabel } from '../../ui/channel-names.js';
import { checkbox, field, textInput } from '../../ui/fields.js';
import { hoursToIso } from '../../ui/format.js';
import { card } from '../../ui/parts.js';
import { readNumbers } from '../../ui/typed-numbers.js';
import { channelChoices } from './channels.js';

/** @import { Form } from './draft.js' */

/** @type {Record<string, number>} */
const HOURS = { min: 1 / 60, h: 1, d: 24 };
const LAG = /^(\d+(?:[.,]\d+)?)\s*(min|h|d)$/;

/** @param {Form} form */
export function termsCard(form) {
  const { dataset, draft, change } = form;
  const { covariates = [], season = false, trend = false } = draft;
  const free = dataset.channels.filter(({ name }) => !draft.outputs.includes(name));
  const chosen = covariates.map(({ channel }) => channel);
  const set = (/** @type {string[]} */ names) =>
    change({ covariates: names.map((channel) => covariates[chosen.indexOf(channel)] ?? { channel }) });
  const hinted = (/** @type {string} */ label, /** @type {string} */ hint) =>
    html`${label} <small class="muted">${hint}</small>`;
  return card(
    `Covariates: ${covariates.length} of ${free.length}`,
    html`<div class="stack">
      <p class="muted">
        Further conditions: thermometers, water level, rain, load.
        ${dataset.timed ? 'Each counts with its past, since heat and water take time to spread.' : ''} Tick nothing that
        damage would move.
      </p>
      ${channelChoices(form, 'Covariates', free, chosen, set)}
      ${
        dataset.timed
          ? html`<div class="stack tight">
              ${checkbox(hinted('Season', 'A cycle that repeats each year. It needs about two years.'), season, (season) => change({ season }))}
              ${checkbox(hinted('Trend', 'A steady change that is expected to go on, such as creep. It then raises no alarm.'), trend, (trend) => change({ trend }))}
            </div>`
          : nothing
      }
    </div>`,
    html`<button type="button" class="quiet small" aria-label="No covariates" @click=${() => set([])}>None</button>`,
  );
}

/** A field for each covariate's lags. @param {Form} form */
export const lagFields = ({ dataset, draft: { covariates = [] }, change }) =>
  covariates.map(({ channel, lags }, index) => {
    const read = (/** @type {string} */ text) =>
      change({ covariates: covariates.with(index, { channel, lags: lagsOf(text.toLowerCase()) }) });
    return field(
      `Lags of ${channelLabel(dataset, channel)}`,
      textInput(lags ? lags.map(lagText).join(', ') || 'none' : '', read, 'automatic'),
      index === 0 && 'Such as “6 h, 3 d”, or “none”.',
    );
  });

/** Undefined for automatic lags. @param {string} text */
function lagsOf(text) {
  if (text === '') return undefined;
  if (text === 'none') return [];
  const parts = text.split(/\s*[,;]\s+|;|(?<=[a-z]),/).map((part) => LAG.exec(part.trim()));
  if (!parts.every((part) => part !== null)) throw new RangeError('Write lags as in “6 h, 3 d”, or “none”.');
  return parts.map(([, amount, unit]) => hoursToIso(readNumbers(amount)[0] * HOURS[unit]));
}

/** Exact, so that it can be read back. @param {string} lag */
function lagText(lag) {
  const hours = Duration.fromISO(lag).as('hours');
  const unit = hours % 24 === 0 ? 'd' : hours % 1 === 0 ? 'h' : 'min';
  return `${Number((hours / HOURS[unit]).toPrecision(12))} ${unit}`;
}
