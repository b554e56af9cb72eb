import { html, nothing } from 'lit';
import { path } from '../../client/http.js';
import { callout } from '../../ui/parts.js';

/** Nobody should read an alarm as damage, or silence as health, without knowing that the model is in doubt.
 * @param {import('../../client/models.js').Model | undefined} model
 * @param {import('../../client/scores.js').ChartChoice} chart the one in use */
export function modelDoubts(model, chart) {
  if (!model) return nothing;
  const { level, reasons, chart: advised } = model.verdict;
  const tooRigid = advised.type === 'adaptive' && chart.type !== 'adaptive';
  if (level === 'sound') return nothing;
  const unreliable = level === 'unreliable';
  return callout(
    unreliable || tooRigid ? 'warn' : 'neutral',
    null,
    html`${tooRigid ? html`<p><b>This model needs the adaptive chart.</b> With this one, slow and harmless changes may raise alarms.</p>` : nothing}
      <details ?open=${unreliable}>
        <summary>
          ${unreliable ? 'The model is unreliable: trust neither its alarms nor its silence' : 'The model has limits'}
        </summary>
        <ul>
          ${reasons.map((reason) => html`<li>${reason}</li>`)}
        </ul>
        <a class="no-print nowrap" href=${path`#/models/${model.id}`}>See what to do</a>
      </details>`,
  );
}
