/** A model's warnings, each with the step that answers it. */
import { html, nothing } from 'lit';
import { can } from '../../app/session.js';
import { channelLabel, withLabels } from '../../ui/channel-names.js';
import { inPageWords } from '../../ui/error-words.js';
import { callout, linkButton } from '../../ui/parts.js';
import { refitLink } from '../fit/draft.js';

/** @import { Model } from '../../client/models.js' */

/** @type {Record<string, string>} */
const TITLES = {
  drift: 'Outputs drift during the reference period',
  forward: 'Later rows alarm too often',
  'high-limit': 'Only large changes will alarm',
  'few-rows': 'Too few rows for this false-alarm rate',
  'short-reference': 'The reference period is under a year',
  'wild-confounder': 'Some confounder values are implausible',
  'split-confounder': 'The confounder’s values lie far apart',
  'sorted-confounder': 'The confounder runs only one way',
  'twin-confounders': 'Two confounders say nearly the same',
  'thin-data': 'The reference data are thin',
  repaired: 'The covariance needed repair',
  outliers: 'Some outputs have gross outliers',
  contaminated: 'Some outputs lie far out for long',
  'stuck-output': 'An output was stuck for a while',
  'wild-covariate': 'Some covariate values are implausible',
  'short-season': 'The period is short for a season',
  'breakpoint-outside': 'A breakpoint lies outside the data',
  'few-days': 'The reference data cover few days',
};

/** A verdict's reasons. One that is a warning, which is shown in full beneath them, goes by its title.
 * @param {Model} model */
export const briefReasons = ({ verdict, warnings, channels }) =>
  verdict.reasons.map((reason) => {
    const title = TITLES[warnings.find(({ message }) => message === reason)?.code ?? ''];
    return title ? `${title}: see below.` : withLabels({ channels }, reason);
  });

/** The output that drifts most, in its own standard deviations, comes first. @param {import('../../client/models.js').Drift['outputs']} outputs */
export const byDrift = (outputs) =>
  outputs.toSorted((a, b) => Math.abs(b.change / b.deviation) - Math.abs(a.change / a.deviation));

/** @param {Model} model @param {boolean} refittable whether its dataset is still there */
export const warningCallouts = (model, refittable) =>
  model.warnings.map(({ code, message, severity }) => {
    const steps = refittable && can('analyse') ? remedies(model, code) : [];
    return callout(
      severity === 'info' ? 'neutral' : severity === 'grave' && model.verdict.level === 'unreliable' ? 'bad' : 'warn',
      TITLES[code] ?? null,
      html`${inPageWords(withLabels(model, message))}
      ${model.verdict.chart.type === 'adaptive' && ['drift', 'forward'].includes(code) ? 'This concerns the fixed chart, and is why the adaptive one is recommended.' : nothing}
      ${steps.length > 0 ? html`<div class="row remedies no-print">${steps.map(([label, link]) => linkButton(label, link, 'small'))}</div>` : nothing}`,
    );
  });

/** Links to the fit form, with the change made where it takes no judgement.
 * @param {Model} model @param {string} code @returns {[label: string, link: string][]} */
function remedies(model, code) {
  const { outputs, report, requested } = model;
  const worst = byDrift(report.drift?.outputs ?? [])[0]?.output;
  switch (code) {
    case 'drift': {
      const without = refitLink(model, { outputs: outputs.filter((output) => output !== worst) });
      /** @type {[string, string][]} */
      const leaveOut = outputs.length > 1 ? [[`Refit without ${channelLabel(model, worst)}`, without]] : [];
      return [['Change the period or the confounders', refitLink(model)], ...leaveOut];
    }
    case 'forward':
      return [['Change the period or the confounders', refitLink(model)]];
    case 'contaminated':
    case 'high-limit':
      return [['Change the outputs or exclude a period', refitLink(model)]];
    case 'few-rows':
    case 'sorted-confounder':
      return [['Change the period', refitLink(model)]];
    case 'breakpoint-outside':
      return [['Refit with a tuned breakpoint', refitLink(model, { mean: { method: 'bilinear' } })]];
    case 'short-season':
      return [['Refit without the season', refitLink(model, { season: false })]];
    case 'twin-confounders':
      return [['Change the confounders', refitLink(model)]];
    case 'split-confounder':
      return [['Upload the file with its marker', '#/datasets/upload']];
    case 'repaired':
      return [['Refit with one bandwidth', refitLink(model, { covariance: {} })]];
    case 'thin-data':
      return requested.covariance.bandwidth
        ? [['Refit with a tuned bandwidth', refitLink(model, { covariance: {} })]]
        : [];
    default:
      return [];
  }
}
