import { get, path, withQuery } from './http.js';

/** @typedef {import('./datasets.js').Warning & { severity: 'info' | 'limiting' | 'grave' }} Warning */

/** @typedef {number | 'infinite'} Bandwidth */
/** @typedef {{ channel: string, scale?: number, lag?: string }} Confounder */
/** Without `lags` they are automatic. @typedef {{ channel: string, lags?: string[] }} Covariate */
/** @typedef {{ from?: string, to?: string, fromRow?: number, toRow?: number }} Bounds */
/** @typedef {Bounds & { dataset: string, exclude?: Bounds[] }} DataSelection */
/** @typedef {{ block?: string | null, blockRows?: number | null }} BlockLength */
/** @typedef {{ method?: string, bandwidth?: Bandwidth, bandwidths?: Bandwidth[], breakpoint?: number, breakpoints?: number[], penalties?: number[] }} MeanSettings */
/** @typedef {{ method?: string, bandwidth?: Bandwidth, bandwidths?: Bandwidth[][], loss?: string }} CovarianceSettings */
/** @typedef {BlockLength & { folds?: number, holdout?: number, seed?: number }} ValidationSettings */
/** @typedef {BlockLength & { method?: string, falseAlarmRate?: number }} LimitSettings */

/**
 * @typedef {object} FitSettings
 * @property {string[]} outputs
 * @property {Confounder[]} confounders
 * @property {MeanSettings} mean
 * @property {CovarianceSettings} covariance
 * @property {ValidationSettings} validation
 * @property {LimitSettings} limit
 * @property {string} [missing]
 * @property {Covariate[]} [covariates]
 * @property {boolean} [season]
 * @property {boolean} [trend]
 * @property {boolean} [safeguards]
 */

/** @typedef {FitSettings & { name: string, description?: string, tags?: string[], data: DataSelection }} FitRequest */

/**
 * @typedef {object} ModelHead
 * @property {string} id
 * @property {string | null} structure
 * @property {string} name
 * @property {number} version
 * @property {string[]} aliases
 * @property {string} description
 * @property {string[]} tags
 * @property {boolean} simulated
 * @property {boolean} imported
 * @property {boolean} candidate whether it still waits to be published
 * @property {string} createdBy
 * @property {string} createdAt
 * @property {string[]} outputs
 * @property {Confounder[]} confounders
 * @property {Covariate[]} covariates
 * @property {boolean} season
 * @property {boolean} trend
 * @property {Reference} reference
 * @property {Warning[]} warnings
 */

/**
 * @typedef {object} Verdict
 * @property {'sound' | 'limited' | 'unreliable'} level
 * @property {string[]} reasons
 * @property {{ type: 'hotelling' | 'mewma' | 'adaptive', lambda?: number, memory?: string }} chart
 * @property {import('./scores.js').Rule} rule
 * @property {number | null} falseAlarmRate
 * @property {number | null} falseEpisodesPerYear
 */

/** @typedef {ModelHead & { falseAlarmRate: number, heldOutRate: number | null, forwardRate: number | null, verdict: Verdict | null }} ListedModel */

/**
 * @typedef {object} ModelBody
 * @property {Record<string, string>} units
 * @property {number[]} referenceMeans
 * @property {MeanSettings} mean
 * @property {CovarianceSettings} covariance
 * @property {ValidationSettings} validation
 * @property {string} missing
 * @property {boolean} safeguards
 * @property {Verdict} verdict
 * @property {Limit} limit
 * @property {{ thin: { from: number, to: number, gap: boolean }[], heldOut: HeldOut | null, forward: Forward | null, drift: Drift | null, memory: string | null }} report
 * @property {FitSettings} requested
 * @property {boolean} tuned
 * @property {Provenance | null} provenance
 * @property {string | null} referenceDataset the id of the dataset here that holds its reference rows
 * @property {import('./datasets.js').Channel[]} [channels] those of its dataset, which the page adds for their labels
 * @property {{ dataset: { id: string, name: string }, data: DataSelection }[]} sources the originals, if it was fitted on a copy
 */

/** @typedef {ModelHead & ModelBody} Model */
/** @typedef {BlockLength & { method: string, falseAlarmRate: number, value: number, mewma: { lambda: number, value: number }[], adaptive?: { memory: string } | null }} Limit */

/**
 * @typedef {object} Reference
 * @property {number} rowsSelected
 * @property {number} rowsUsed
 * @property {number} rowsInterpolated
 * @property {{ missingConfounder: number, wildConfounder: number, missingOutput: number, outliers: number, stuck: number }} leftOut
 * @property {string | null} start
 * @property {string | null} end
 * @property {{ min: number, max: number }[]} ranges
 */

/** @typedef {{ rows: number, alarms: number, falseAlarmRate: number | null }} Rate */
/** @typedef {{ rows: number, blocks: number, falseAlarmRate: number, chiSquareRate: number, logLikelihood: number, residualDeviations: number[], bands: (Rate & { from: number, to: number })[] }} HeldOut */
/** @typedef {{ rows: number, falseAlarmRate: number, cuts: (Rate & { share: number })[] }} Forward */
/** @typedef {{ output: string, change: number, deviation: number, contribution: number, residuals: number[] }} OutputDrift */
/** @typedef {{ statistic: number, limit: number, outputs: OutputDrift[], times: string[] | null, rows: number[] }} Drift */

/**
 * @typedef {object} Provenance
 * @property {string} createdBy
 * @property {string} createdAt
 * @property {string} software
 * @property {{ id: string, name: string, rows: number, checksum: string }} dataset
 * @property {DataSelection} data
 * @property {{ from: number, to: number }[]} rows
 * @property {import('./corrections.js').CorrectionRequest[]} corrections
 */

/**
 * What a model says at one point.
 * @typedef {object} Estimate
 * @property {number[]} at
 * @property {string[]} outputs
 * @property {number[]} mean
 * @property {number[][]} covariance
 * @property {number[][]} correlation
 * @property {number} effectiveRows
 * @property {boolean} extrapolated
 * @property {boolean} repaired
 */

/** @typedef {{ perYear: number, lower: number | null, upper: number | null }} Trend */
/** @typedef {{ channel: string, deviation: number, perUnit: number, afterHours: number[], response: number[] }} CovariateEffect */

/**
 * What moves one output, in its unit.
 * @typedef {object} OutputEffects
 * @property {string} output
 * @property {number} residualDeviation
 * @property {{ channel: string, span: number, at: number[], effect: number[] }[]} confounders
 * @property {CovariateEffect[]} covariates
 * @property {{ span: number, dayOfYear: number[], effect: number[] } | null} season
 * @property {Trend | null} trend
 */

/** @typedef {{ channels: string[], parameter: string, candidates: Bandwidth[], losses: (number | null)[], best: number }} LossCurve */

/**
 * @typedef {object} Tuning
 * @property {MeanSettings} mean
 * @property {CovarianceSettings} covariance
 * @property {Confounder[]} confounders
 * @property {ValidationSettings} validation
 * @property {boolean} safeguards
 * @property {number} blocks
 * @property {LossCurve[]} meanCurves
 * @property {LossCurve | null} covarianceCurve
 * @property {LossCurve[]} pairCurves
 * @property {LossCurve[]} confounderCurves
 */

/** @param {{ name: string, version: number }} model */
export const refOf = ({ name, version }) => `${name}@${version}`;

/** A route beneath a model. @param {{ id: string }} model @param {string} part @param {import('./http.js').Query} [query] */
export const modelRoute = ({ id }, part, query) => withQuery(`${path`/models/${id}`}/${part}`, query);

/** The points of a surface route. @param {string} route @param {AbortSignal} signal @returns {Promise<Estimate[]>} */
export const getPoints = async (route, signal) => (await get(route, signal)).points;
