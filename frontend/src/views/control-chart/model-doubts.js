import { html, nothing } from 'lit';
import { path } from '../../client/http.js';
import { callout } from '../../ui/parts.js';

/** The warnings of a model that predict alarms on a healthy structure. */
const DOUBTS = new Map([
  ['drift', 'some outputs drifted during its reference period'],
  ['forward', 'it raised too many false alarms when tried on later reference rows'],
  ['few-rows', 'it had too few rows to set its control limit'],
  ['short-reference', 'it has seen less than a year'],
]);

/** Nobody should read an alarm as damage without knowing that its model is in doubt.
 * @param {{ id: string, warnings: import('../../client/datasets.js').Warning[] } | undefined} model */
export function modelDoubts(model) {
  const codes = [...DOUBTS.keys()].filter((code) => model?.warnings.some((warning) => warning.code === code));
  if (!model || codes.length === 0) return nothing;
  const reasons = new Intl.ListFormat('en-GB').format(codes.map((code) => DOUBTS.get(code) ?? code));
  return callout(
    codes[0] === 'short-reference' ? 'neutral' : 'warn',
    null,
    html`<b>Alarms here may come from the model, not from damage:</b> ${reasons}.
      <a class="no-print" href=${path`#/models/${model.id}`}>See what to do</a>`,
  );
}
