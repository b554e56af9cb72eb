/** What the views of a covariance say about how it was estimated. */
import { checkbox } from '../../ui/fields.js';

/** @import { Model } from '../../client/models.js' */
/** @import { Section } from './section.js' */

/** Whether the estimates are wanted as they were before any repair. @param {Section} section */
export const isRaw = (section) => section.query.has('raw');

/** Offered only where something may have been repaired. @param {Section} section */
export function rawSwitch(section) {
  const { covariance, report } = section.model;
  const repairable = covariance.method === 'pairwise' || report.thin.length > 0 || isRaw(section);
  return repairable && checkbox('Before any repair', isRaw(section), (raw) => section.choose({ raw: raw || null }));
}

/** Says why the curves are flat, if they are. @param {Model} model */
export function constantNote({ covariance, requested }) {
  if (covariance.method === 'constant' || requested.covariance.bandwidth === 'infinite')
    return 'This model was fitted with a constant covariance.';
  return covariance.bandwidth === 'infinite'
    ? 'Here tuning found that a constant covariance fits held-out rows best.'
    : '';
}
