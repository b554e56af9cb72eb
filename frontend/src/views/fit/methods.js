/** The names of the fit's methods, and the presets. */
import { pruned } from '../../client/requests.js';

/** @import { FitSettings } from '../../client/models.js' */

/** @type {Record<string, string>} */
export const MEANS = {
  'local-linear': 'Local linear',
  kernel: 'Kernel average',
  bilinear: 'Bilinear',
  spline: 'Spline',
  constant: 'Constant',
  zero: 'Zero',
};

/** @type {Record<string, string>} */
export const COVARIANCES = {
  kernel: 'Kernel, one bandwidth',
  pairwise: 'Kernel, pairwise bandwidths',
  constant: 'Constant',
};

/** @type {Record<string, string>} */
export const LIMITS = { calibrated: 'Calibrated', 'chi-square': 'χ² quantile' };

/** @type {Record<string, string>} */
export const MISSING = { skip: 'Leave the row out', interpolate: 'Interpolate in time' };

const PAPER = {
  covariates: [],
  season: false,
  trend: false,
  safeguards: false,
  covariance: { method: 'pairwise' },
  validation: { holdout: 0.2 },
  limit: { method: 'chi-square' },
};

/** @typedef {Omit<FitSettings, 'outputs' | 'confounders'>} Method */

/** @type {Record<string, { label: string, hint: string, settings: Method }>} */
export const PRESETS = {
  recommended: {
    label: 'Recommended',
    hint: 'Bandwidths are tuned, and the limit is calibrated to 1% false alarms.',
    settings: { mean: {}, covariance: {}, validation: {}, limit: {}, missing: undefined, safeguards: true },
  },
  munich: {
    label: 'Paper: Munich test bridge',
    hint: 'No covariates. Kernel mean, pairwise bandwidths and a χ² limit, which gives more false alarms than it promises.',
    settings: { ...PAPER, mean: { method: 'kernel' }, missing: undefined },
  },
  kw51: {
    label: 'Paper: KW51 bridge',
    hint: 'No covariates. Bilinear mean broken at 2 °C, interpolated gaps, pairwise bandwidths and a χ² limit.',
    settings: { ...PAPER, mean: { method: 'bilinear', breakpoint: 2 }, missing: 'interpolate' },
  },
};

/** The key of the preset that these settings amount to, if any. @param {Method} settings */
export const presetOf = (settings) =>
  Object.keys(PRESETS).find((key) => fingerprint(PRESETS[key].settings) === fingerprint(settings));

/** The same for settings that differ only in whether they spell the defaults out. @param {Method} settings */
const fingerprint = ({ mean, covariance, validation, limit, missing, safeguards }) =>
  JSON.stringify([
    pruned({ method: 'local-linear', ...mean }),
    pruned({ method: 'kernel', ...covariance }),
    pruned(validation),
    pruned({ method: 'calibrated', falseAlarmRate: 0.01, ...limit }),
    missing ?? 'skip',
    safeguards,
  ]);
