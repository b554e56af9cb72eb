/** The fit that the server suggests for a dataset. */
import { path, withQuery } from './http.js';

/** @import { Bounds, FitRequest } from './models.js' */

/**
 * @typedef {object} ChannelRole
 * @property {string} name
 * @property {'temperature' | 'water-level' | 'load' | 'weather' | 'instrument' | 'uninformative'} kind
 * @property {'output' | 'confounder' | 'covariate' | 'unused'} role
 * @property {string} reason
 */

/**
 * @typedef {object} Suggestion
 * @property {Pick<FitRequest, 'name' | 'outputs' | 'confounders' | 'covariates' | 'season'> | null} request
 * @property {string[]} reasons
 * @property {ChannelRole[]} channels
 */

/** @param {{ id: string }} dataset @param {Bounds} [period] */
export const suggestionRoute = ({ id }, { from, to, fromRow, toRow } = {}) =>
  withQuery(path`/datasets/${id}/suggestion`, { from, to, fromRow, toRow });

/** @param {Suggestion} suggestion @param {ChannelRole['role']} wanted */
export const namesWithRole = ({ channels }, wanted) =>
  channels.filter(({ role }) => role === wanted).map(({ name }) => name);

/** The channels that act on the structure, and that damage would not move. The confounder comes first.
 * @param {Suggestion} suggestion */
export const conditionsOf = ({ channels }) =>
  channels
    .filter(({ kind }) => kind !== 'instrument' && kind !== 'uninformative')
    .sort((a, b) => Number(b.role === 'confounder') - Number(a.role === 'confounder'))
    .map(({ name }) => name);
