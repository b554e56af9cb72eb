/** The parts of a model's view, in groups. The query's `tab` names a part, and a group leads to its first. */
import { html, nothing } from 'lit';
import { hrefWith } from '../../app/router.js';
import { tabs } from '../../ui/parts.js';

/** @type {Record<string, Record<string, string>>} */
const GROUPS = {
  Verdict: { verdict: 'Verdict' },
  Effects: { effects: 'Trend and conditions', means: 'Means', corrected: 'Corrected data' },
  Covariance: { covariance: 'Curves', correlations: 'Correlations', components: 'Components' },
  Sensitivity: { sensitivity: 'Detectable change', comparison: 'Comparison' },
  Details: { details: 'Settings', tuning: 'Tuning' },
};

/** The part that a query names; `report` belongs to no group. @param {URLSearchParams} query */
export const tabOf = (query) =>
  [...Object.values(GROUPS).flatMap(Object.keys), 'report'].find((tab) => tab === query.get('tab')) ?? 'verdict';

/** @param {string} current a part */
export function modelTabs(current) {
  const link = (/** @type {string} */ tab) => hrefWith({ tab });
  const firsts = Object.fromEntries(Object.entries(GROUPS).map(([name, parts]) => [Object.keys(parts)[0], name]));
  const [name, parts] = Object.entries(GROUPS).find(([, parts]) => current in parts) ?? ['', {}];
  const keys = Object.keys(parts);
  return html`${tabs(firsts, keys[0], link)}${keys.length > 1 ? tabs(parts, current, link, name) : nothing}`;
}
