import { html, nothing } from 'lit';
import { path } from '../../client/http.js';
import { callout } from '../../ui/parts.js';

/** The warnings of a model that predict silence on a damaged structure. */
const MISSES = ['high-limit', 'sorted-confounder'];

/** Nobody should read an alarm as damage, or silence as health, without knowing that the model is in doubt.
 * @param {import('../../client/models.js').Model | undefined} model
 * @param {import('../../client/scores.js').ChartChoice} chart the one in use
 * @param {{ aside?: boolean }} [options] `aside` folds them away, so that they do not explain a clear alarm away */
export function modelDoubts(model, chart, { aside = false } = {}) {
  if (!model) return nothing;
  const { level, reasons, chart: advised } = model.verdict;
  const tooRigid = !aside && advised.type === 'adaptive' && chart.type !== 'adaptive';
  if (level === 'sound') return nothing;
  const unreliable = level === 'unreliable';
  const misses = model.warnings.some(({ code }) => MISSES.includes(code));
  const title = unreliable ? 'The model is unreliable' : 'The model has limits';
  return callout(
    !aside && (unreliable || misses || tooRigid) ? 'warn' : 'neutral',
    null,
    html`${tooRigid ? html`<p><b>This model needs the adaptive chart.</b> With this one, slow and harmless changes may raise alarms.</p>` : nothing}
      <details ?open=${unreliable && !aside}>
        <summary>${title}${misses ? '. A quiet chart does not rule out damage' : ''}</summary>
        <ul>
          ${reasons.map((reason) => html`<li>${reason}</li>`)}
        </ul>
        <a class="no-print nowrap" href=${path`#/models/${model.id}`}>See what to do</a>
      </details>`,
  );
}
