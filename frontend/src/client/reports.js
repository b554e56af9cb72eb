/** What the API says of a structure's reports. */

/** @typedef {{ text: string, author: string, writtenAt: string }} Assessment */

/**
 * @typedef {object} IssuedReport
 * @property {string} id
 * @property {string} from
 * @property {string} to
 * @property {string} title its period in words
 * @property {'action' | 'warning' | 'unknown' | 'impaired' | 'normal'} state
 * @property {Assessment | null} assessment
 * @property {boolean} scheduled
 * @property {string} issuedBy
 * @property {string} issuedAt
 */

/**
 * @typedef {object} Schedule
 * @property {'month' | 'quarter'} every
 * @property {number} day
 * @property {string[]} recipients
 * @property {{ from: string, title: string, dueAt: string, assessment: Assessment | null, failure: string | null }} next
 */

/** @typedef {{ configured: boolean, advice: string | null }} MailServer */

export {};
