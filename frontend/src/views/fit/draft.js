/** The fit request that the form edits. It lives in the URL, so a form can be reloaded, shared and filled in by a link. */
import { href } from '../../app/router.js';
import { pruned } from '../../client/requests.js';
import { toIso } from '../../ui/format.js';
import { likelyOutputs, likelyTemperature } from '../datasets/channel-kinds.js';

/** @import { Dataset } from '../../client/datasets.js' */
/** @import { Query } from '../../client/http.js' */
/** @import { FitRequest, Model } from '../../client/models.js' */

/** What each part of the form is given.
 * @typedef {{ dataset: Dataset, draft: FitRequest, change: (changes: Partial<FitRequest>) => void }} Form */

/** The request in a query, with suggestions for what it leaves open.
 * @param {URLSearchParams} query @param {Dataset} dataset @returns {FitRequest} */
export function draftOf(query, dataset) {
  const known = (/** @type {unknown} */ name) => dataset.channels.some((channel) => channel.name === name);
  /** @param {string} key @returns {any} */
  const part = (key) => {
    try {
      const value = pruned(JSON.parse(query.get(key) ?? '{}', wellShaped));
      return typeof value === 'object' ? value : {};
    } catch {
      // A link that was cut off falls back on the defaults, which the form then shows.
      return {};
    }
  };
  const given = Object.values(part('confounders')).filter((confounder) => known(confounder?.channel));
  const suggested = likelyTemperature(dataset.channels) ?? dataset.channels[0];
  const confounders = given.length > 0 ? given : [{ channel: suggested.name }];
  const outputs = query.has('outputs') || query.has('none') ? query.getAll('outputs') : likelyOutputs(dataset);
  return {
    name: query.get('name') ?? dataset.name.replace(/[@/\\;%?#]+/g, '-').slice(0, 100),
    description: query.get('description') ?? undefined,
    tags: query.getAll('tags'),
    data: { ...part('period'), dataset: dataset.id },
    outputs: outputs.filter((name) => known(name) && confounders.every(({ channel }) => channel !== name)),
    confounders,
    mean: part('mean'),
    covariance: part('covariance'),
    validation: part('validation'),
    limit: part('limit'),
    missing: query.get('missing') ?? undefined,
  };
}

/** Drops what an edited link holds in place of a list or a text. @param {string} key @param {unknown} value */
function wellShaped(key, value) {
  if (['exclude', 'bandwidths', 'breakpoints', 'penalties'].includes(key))
    return Array.isArray(value) ? value : undefined;
  return ['from', 'to', 'lag', 'block'].includes(key) && typeof value !== 'string' ? undefined : value;
}

/** The keys of the query that hold some parts of a request. @param {Partial<FitRequest>} parts @returns {Query} */
export function queryOf({ data, outputs, ...rest }) {
  const json = (/** @type {unknown} */ value) => JSON.stringify(pruned(value));
  const plain = ['name', 'description', 'tags', 'missing'];
  return {
    ...(data && { dataset: data.dataset, period: json({ ...data, dataset: undefined }) }),
    ...(outputs && { outputs, none: outputs.length === 0 || null }),
    ...Object.fromEntries(Object.entries(rest).map(([key, value]) => [key, plain.includes(key) ? value : json(value)])),
  };
}

/** The link to the form as it was for a model, which makes its next version.
 * @param {Model} model @param {Partial<FitRequest>} [changes] */
export function refitLink({ name, description, tags, requested, provenance, reference: { start, end } }, changes) {
  let data = provenance?.data;
  if (data && start && end && (data.fromRow != null || data.toRow != null)) {
    // The form draws periods by time where there are times.
    data = { ...data, fromRow: undefined, toRow: undefined, from: start, to: toIso(Date.parse(end) + 1) };
  }
  return href('/fit', queryOf({ name, description, tags, data, ...requested, ...changes }));
}
