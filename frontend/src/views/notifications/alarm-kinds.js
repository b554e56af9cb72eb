/** The kinds of alarm that a webhook or a recipient wants. */
import { html } from 'lit';
import { formCheckbox } from '../../ui/fields.js';

const KINDS = ['structural', 'limit', 'drift', 'sensor', 'out-of-range', 'stale'];

/** @param {string[]} kinds */
export const describeKinds = (kinds) =>
  kinds.length === KINDS.length ? 'all' : KINDS.filter((kind) => kinds.includes(kind)).join(', ');

/** @param {string[]} [chosen] */
export const kindsField = (chosen = KINDS) =>
  html`<fieldset>
    <legend>Kinds of alarm</legend>
    <div class="choices">
      ${KINDS.map((kind) => formCheckbox(kind, 'kinds', { value: kind, checked: chosen.includes(kind) }))}
    </div>
  </fieldset>`;

/** @param {FormData} form */
export const kindsOf = (form) => form.getAll('kinds').toSorted();
