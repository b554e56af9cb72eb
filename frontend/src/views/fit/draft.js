/** The fit request that the form edits. It lives in the URL, so a form can be reloaded, shared and filled in by a link. */
import { href } from '../../app/router.js';
import { pruned } from '../../client/requests.js';
import { namesWithRole } from '../../client/suggestions.js';
import { toIso } from '../../ui/format.js';

/** @import { Dataset } from '../../client/datasets.js' */
/** @import { Query } from '../../client/http.js' */
/** @import { Bounds, FitRequest, Model } from '../../client/models.js' */
/** @import { Suggestion } from '../../client/suggestions.js' */

/** What each part of the form is given.
 * @typedef {{ dataset: Dataset, suggestion: Suggestion, draft: FitRequest, change: (changes: Partial<FitRequest>) => void }} Form */

/** The keys of the query that overrule the suggestion. */
export const CHOICES = ['outputs', 'none', 'confounders', 'covariates', 'season', 'trend'];

/** The request in a query, with the suggestion for what it leaves open.
 * @param {URLSearchParams} query @param {Dataset} dataset @param {Suggestion} suggestion @returns {FitRequest} */
export function draftOf(query, dataset, suggestion) {
  const suggested = suggestion.request;
  const known = (/** @type {unknown} */ name) => dataset.channels.some((channel) => channel.name === name);
  const part = (/** @type {string} */ key) => partOf(query, key);
  const channels = (/** @type {string} */ key) => Object.values(part(key)).filter((one) => known(one?.channel));
  const flag = (/** @type {string} */ key, usual = false) => (query.has(key) ? query.get(key) === 'true' : usual);
  const confounders = channels('confounders').length > 0 ? channels('confounders') : (suggested?.confounders ?? []);
  const named =
    query.has('outputs') || query.has('none') ? query.getAll('outputs') : namesWithRole(suggestion, 'output');
  const outputs = named.filter((name) => known(name) && confounders.every(({ channel }) => channel !== name));
  const covariates = query.has('covariates') ? channels('covariates') : (suggested?.covariates ?? []);
  return {
    name: query.get('name') ?? dataset.name.replace(/[@/\\;%?#]+/g, '-').slice(0, 100),
    description: query.get('description') ?? undefined,
    tags: query.getAll('tags'),
    data: { ...part('period'), dataset: dataset.id },
    outputs,
    confounders,
    covariates: covariates.filter(({ channel }) => !outputs.includes(channel)),
    season: dataset.timed && flag('season', suggested?.season),
    trend: dataset.timed && flag('trend'),
    safeguards: flag('safeguards', true),
    mean: part('mean'),
    covariance: part('covariance'),
    validation: part('validation'),
    limit: part('limit'),
    missing: query.get('missing') ?? undefined,
  };
}

/** The ends of the reference period in a query. @param {URLSearchParams} query @returns {Bounds} */
export function periodOf(query) {
  const { from, to, fromRow, toRow } = partOf(query, 'period');
  return { from, to, fromRow, toRow };
}

/** @param {URLSearchParams} query @param {string} key @returns {any} */
function partOf(query, key) {
  try {
    const value = pruned(JSON.parse(query.get(key) ?? '{}', wellShaped));
    return typeof value === 'object' ? value : {};
  } catch {
    // A link that was cut off falls back on the defaults, which the form then shows.
    return {};
  }
}

/** Drops what an edited link holds in place of a list or a text. @param {string} key @param {unknown} value */
function wellShaped(key, value) {
  if (['exclude', 'bandwidths', 'breakpoints', 'penalties', 'lags'].includes(key))
    return Array.isArray(value) ? value : undefined;
  return ['from', 'to', 'lag', 'block'].includes(key) && typeof value !== 'string' ? undefined : value;
}

/** The keys of the query that hold some parts of a request. @param {Partial<FitRequest>} parts @returns {Query} */
export function queryOf({ data, outputs, ...rest }) {
  // An empty list is kept, or the suggestion would take its place.
  const json = (/** @type {unknown} */ value) =>
    JSON.stringify(pruned(value) ?? (Array.isArray(value) ? [] : undefined));
  const plain = ['name', 'description', 'tags', 'missing'];
  return {
    ...(data && { dataset: data.dataset, period: json({ ...data, dataset: undefined }) }),
    ...(outputs && { outputs, none: outputs.length === 0 || null }),
    ...Object.fromEntries(Object.entries(rest).map(([key, value]) => [key, plain.includes(key) ? value : json(value)])),
  };
}

/** Takes out of the query the results that a change would leave standing beside other inputs than their own.
 * @param {Partial<FitRequest>} changes @param {FitRequest} draft @returns {Query} */
export function outdatedBy(changes, draft) {
  const takesOutput = changes.confounders?.some(({ channel }) => draft.outputs.includes(channel));
  const tuned = Object.keys(changes).some((part) => !['name', 'description', 'tags', 'limit'].includes(part));
  return { ...((changes.data || changes.outputs || takesOutput) && { ranking: null }), ...(tuned && { tuning: null }) };
}

/** The link to the form as it was for a model, which makes its next version. The description was true of the old one.
 * @param {Model} model @param {Partial<FitRequest>} [changes] */
export function refitLink({ name, tags, requested, provenance, referenceDataset, reference: { start, end } }, changes) {
  /** @type {FitRequest['data'] | undefined} */
  let data = provenance ? { ...provenance.data, dataset: referenceDataset ?? provenance.data.dataset } : undefined;
  if (data && start && end && (data.fromRow != null || data.toRow != null)) {
    // The form draws periods by time where there are times.
    data = { ...data, fromRow: undefined, toRow: undefined, from: start, to: toIso(Date.parse(end) + 1) };
  }
  return href(
    '/fit',
    queryOf({
      name,
      tags,
      data,
      ...requested,
      ...changes,
    }),
  );
}
