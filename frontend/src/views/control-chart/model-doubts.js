import { html, nothing } from 'lit';
import { path } from '../../client/http.js';
import { formatList } from '../../ui/format.js';
import { callout } from '../../ui/parts.js';

/** The warnings of a model that predict alarms on a healthy structure. */
const FALSE_ALARMS = new Map([
  ['drift', 'some outputs drifted during its reference period'],
  ['forward', 'it raised too many false alarms when tried on later reference rows'],
  ['split-confounder', 'its confounder’s values lie in two groups far apart'],
  ['few-rows', 'it had too few rows to set its control limit'],
  ['short-reference', 'it has seen less than a year'],
]);

/** Those that predict silence on a damaged one. */
const MISSES = new Map([
  ['high-limit', 'the control limit is so high that only large changes reach it'],
  ['sorted-confounder', 'the model cannot tell the confounder’s effect from a change with time'],
]);

/** Nobody should read an alarm as damage, or silence as health, without knowing that the model is in doubt.
 * @param {{ id: string, warnings: import('../../client/datasets.js').Warning[] } | undefined} model */
export function modelDoubts(model) {
  const codes = model?.warnings.map(({ code }) => code) ?? [];
  const doubts = codes.filter((code) => FALSE_ALARMS.has(code) || MISSES.has(code));
  if (!model || doubts.length === 0) return nothing;
  /** @param {string} title @param {Map<string, string>} reasons */
  const sentence = (title, reasons) => {
    const found = doubts.flatMap((code) => reasons.get(code) ?? []);
    return found.length > 0 ? html`<b>${title}:</b> ${formatList(found)}.` : nothing;
  };
  return callout(
    doubts.every((code) => code === 'short-reference') ? 'neutral' : 'warn',
    null,
    html`${sentence('Alarms here may come from the model, not from damage', FALSE_ALARMS)}
      ${sentence('A quiet chart does not rule out damage', MISSES)}
      <a class="no-print nowrap" href=${path`#/models/${model.id}`}>See what to do</a>`,
  );
}
