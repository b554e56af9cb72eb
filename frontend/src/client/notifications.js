/**
 * What webhooks and recipients share.
 * @typedef {object} Destination
 * @property {string} id
 * @property {string[]} kinds
 * @property {boolean} enabled
 * @property {string | null} [disabledReason] why the server itself has disabled it
 * @property {number} pending
 * @property {Delivery['state'] | null} lastDelivery
 */

/** @typedef {Destination & { url: string, description: string | null, monitor: string | null }} Webhook */

/**
 * @typedef {Destination & {
 *   type: 'email' | 'slack' | 'teams' | 'pagerduty' | 'webhook', name: string, target: string,
 *   leastLevel: 'warning' | 'action', remindAfter: string | null, forwardAfter: string | null, forwardTo: string | null
 * }} Recipient
 */

/** @typedef {{ configured: boolean, advice: string | null, publicUrl: string }} MailStatus */

/**
 * @typedef {object} Delivery
 * @property {string} id
 * @property {string} type
 * @property {'pending' | 'delivered' | 'failed'} state
 * @property {string} createdAt
 * @property {string | null} nextAttempt
 * @property {Attempt[]} attempts
 * @property {{ to?: string, subject?: string, text?: string }} payload any JSON; these are the fields of a mail
 */

/** @typedef {{ time: string, status: number | null, error: string | null, millis: number }} Attempt */

export {};
