/**
 * @typedef {object} Webhook
 * @property {string} id
 * @property {string} url
 * @property {string | null} description
 * @property {string | null} monitor
 * @property {string[]} kinds
 * @property {boolean} enabled
 * @property {number} pending
 * @property {Delivery['state'] | null} lastDelivery
 */

/**
 * @typedef {object} Delivery
 * @property {string} id
 * @property {string} type
 * @property {'pending' | 'delivered' | 'failed'} state
 * @property {string} createdAt
 * @property {string | null} nextAttempt
 * @property {Attempt[]} attempts
 * @property {unknown} payload
 */

/** @typedef {{ time: string, status: number | null, error: string | null, millis: number }} Attempt */

export {};
