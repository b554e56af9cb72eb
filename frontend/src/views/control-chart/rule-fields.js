/** The fields of the rule that gathers rows into episodes. */
import { html } from 'lit';
import { field, numberOf } from '../../ui/fields.js';

/** @param {import('../../client/scores.js').Rule} [rule] */
export function ruleFields(rule = { exceed: 3, of: 4, quiet: 24 }) {
  const input = (/** @type {keyof typeof rule} */ name) =>
    html`<input name=${name} type="number" min="1" required value=${rule[name]} />`;
  return html`<fieldset class="fields thirds">
    <legend>When an episode starts and ends</legend>
    ${field('Rows above the limit', input('exceed'), 'So many start an episode.')}
    ${field('Among the last', input('of'), 'Rows that are counted.')}
    ${field('Quiet rows', input('quiet'), 'So many in a row end it.')}
  </fieldset>`;
}

/** @param {FormData} form */
export const ruleOf = (form) => ({
  exceed: numberOf(form, 'exceed'),
  of: numberOf(form, 'of'),
  quiet: numberOf(form, 'quiet'),
});
