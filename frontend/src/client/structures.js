/**
 * @typedef {object} Structure
 * @property {string} id
 * @property {string} name
 * @property {string} owner
 * @property {string} description
 * @property {string} timeZone
 */

/**
 * How a structure's monitors stand. The monitors without a structure have no id, name and owner.
 * @typedef {object} StructureState
 * @property {string | null} structure
 * @property {string | null} name
 * @property {string | null} owner
 * @property {import('./monitors.js').Monitor['status'] | null} status
 * @property {number} monitors
 * @property {number} openAlarms
 * @property {number} unacknowledgedAlarms
 * @property {number} receiving
 * @property {number} failedSensors
 * @property {string | null} lastRow
 */

/** @typedef {{ structure: string | null }} Placed a dataset, model, run, job or monitor */

/** Where something lies, as a query's `structure` says it. @param {Placed} thing */
export const placeOf = ({ structure }) => structure ?? 'none';
