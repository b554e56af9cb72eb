/** The results of the analysis jobs. Arrays in one result run parallel to each other. */

/** @import { Values, Warning } from './datasets.js' */
/** @import { Confounder } from './models.js' */

/** @typedef {{ from: number, to: number }} Bin */
/** @typedef {import('./models.js').BlockLength & { count: number }} Blocks */

/** @typedef {{ outputs: string[], estimate: Values, lower: Values, upper: Values }} BandedCurve */
/** @typedef {{ level: number, at: number[], blocks: Blocks, means: BandedCurve[], variances: BandedCurve[], correlations: BandedCurve[], note: string, warnings: Warning[] }} Bands */

/** @typedef {{ outputs: string[], statistic: number, p: number, adjustedP: number, rejected: boolean }} PairTest */
/** @typedef {{ level: number, p: number, rejected: boolean, verdict: string, blocks: Blocks, pairs: PairTest[], warnings: Warning[] }} CovarianceTest */

/** @typedef {{ component: number, mean: Values, sd: Values, density: Values, points: Values }} ComponentScores */
/** @typedef {{ components: ComponentScores[], correlations: { components: number[], values: Values }[] }} ScoreSummary */
/** @typedef {{ rowsRead: number, bins: Bin[], histogramEdges: number[], at: number[], ordinary: ScoreSummary, conditional: ScoreSummary }} PcaDiagnostics */

/** @typedef {Record<'overall' | 'below' | 'above', { rows: number, alarms: number, rate: number | null }>} SplitAlarms */

/**
 * @typedef {object} CorrectedChart
 * @property {'none' | 'mean' | 'full'} correction
 * @property {number} limit
 * @property {number} chiSquareLimit
 * @property {number} logLikelihood
 * @property {SplitAlarms} heldOut
 * @property {SplitAlarms} heldOutChiSquare
 * @property {SplitAlarms | null} later
 * @property {SplitAlarms | null} laterChiSquare
 * @property {number} laterExtrapolated
 * @property {{ min: Values, mean: Values, max: Values }} overTime
 * @property {Values} points
 */

/**
 * @typedef {object} Comparison
 * @property {number} split
 * @property {CorrectedChart['correction']} preferred
 * @property {string} verdict
 * @property {(import('./datasets.js').Bucket & { reference: boolean, confounder: number | null })[]} buckets
 * @property {{ at: number[], reference: boolean[] }} points
 * @property {CorrectedChart[]} corrections
 */

/** @typedef {{ channel: string, lag: string, gain: number, residualRatios: number[], forwardRate: number | null, lags: { lag: string, gain: number | null }[] }} RankedConfounder */
/** @typedef {{ rows: number, first: RankedConfounder[], second: RankedConfounder[], skipped: { channel: string, reason: string }[], suggestion: Confounder[] }} ConfounderRanking */

/** @typedef {{ at: number[][], extrapolated: boolean[], outputs: { output: string, shift: Values, percent: Values }[] }} DetectableChange */

/**
 * @typedef {object} ChartResponse
 * @property {number} shareDetected
 * @property {number} falseAlarmRate
 * @property {number} trialsDetected
 * @property {number} trialsFalselyDetected
 * @property {number | null} medianDelayRows
 * @property {string | null} medianDelay
 * @property {Values} detectedBy
 * @property {Values} shareByConfounder
 * @property {DriftResponse} [drift] only of the adaptive chart
 */

/** @typedef {Pick<ChartResponse, 'trialsDetected' | 'trialsFalselyDetected' | 'medianDelayRows' | 'medianDelay' | 'detectedBy'> & { trialsDetectedByEither: number }} DriftResponse */

/** @typedef {{ trials: number, horizonRows: number, lambda: number, exceed: number, of: number, bins: Bin[], after: number[], hotelling: ChartResponse, mewma: ChartResponse | null, memory?: string | null, adaptive?: ChartResponse | null }} Detection */

/** @param {Bin} bin */
export const middleOf = ({ from, to }) => (from + to) / 2;

/**
 * The latest result of one kind, which a model keeps and takes along in its file.
 * @template T
 * @typedef {{ computedAt: string, computedBy: string, settings: any, result: T }} Finding
 */
