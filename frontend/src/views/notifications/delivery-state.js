import { badge } from '../../ui/parts.js';

/** @import { Attempt, Delivery } from '../../client/notifications.js' */

/** @param {Delivery['state']} state */
export const deliveryBadge = (state) =>
  badge(state, /** @type {const} */ ({ pending: 'warn', delivered: 'good', failed: 'bad' })[state]);

/** @param {Attempt | undefined} attempt */
export const outcomeOf = (attempt) =>
  attempt ? (attempt.error ?? (attempt.status ? `HTTP ${attempt.status}` : 'Accepted')) : '–';
