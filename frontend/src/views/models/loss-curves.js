import { html, nothing } from 'lit';
import '../../charts/chart.js';
import { channelLabel } from '../../ui/channel-names.js';
import { define } from '../../ui/component.js';
import { withUnit } from '../../ui/format.js';
import { intro, Panel, toolbar } from '../../ui/panel.js';
import { emptyState } from '../../ui/states.js';
import { blockName, formatBandwidth, shortNames } from './names.js';

/** @import { LossCurve, Tuning } from '../../client/models.js' */

const PER_PAGE = 12;

/** The held-out loss against each tuned value, with the one that was chosen. `unit` is the first confounder's. */
class LossCurves extends Panel {
  static properties = { tuning: {}, unit: {}, described: {} };

  constructor() {
    super();
    /** @type {Tuning | undefined} */
    this.tuning = undefined;
    /** @type {string | null | undefined} */
    this.unit = undefined;
    /** @type {import('../../ui/channel-names.js').Described} */
    this.described = {};
  }

  render() {
    if (!this.tuning) return nothing;
    const { meanCurves, covarianceCurve, pairCurves, confounderCurves, covariance, validation, blocks } = this.tuning;
    const outputs = [...new Set(pairCurves.flatMap(({ channels }) => channels))];
    const label = (/** @type {string} */ name) => channelLabel(this.described, name);
    const names = shortNames(outputs.map(label));
    const pair = (/** @type {LossCurve} */ { channels }) =>
      [...new Set(channels)].map((name) => names[outputs.indexOf(name)]);
    const pairwise = covariance.method === 'pairwise';
    const loss = covariance.loss === 'squared' ? 'Squared error' : 'Likelihood loss';
    /** @param {string} heading @param {string} loss @param {LossCurve} curve */
    const entry = (heading, loss, curve) => ({ heading, loss, curve });
    const entries = [
      // Tuning judges one bandwidth for all as well as one for each pair, and a model uses only one of the two.
      ...(covarianceCurve && !pairwise ? [entry('Covariance', loss, covarianceCurve)] : []),
      ...confounderCurves.map((curve) =>
        entry(
          `${curve.parameter === 'scale' ? 'Scale' : 'Lag'} of ${label(curve.channels[0])}`,
          'Likelihood loss',
          curve,
        ),
      ),
      ...meanCurves.map((curve) => entry(`Mean of ${label(curve.channels[0])}`, 'Squared error', curve)),
      ...(pairwise ? pairCurves : []).map((curve) =>
        entry(
          `${pair(curve).length === 1 ? 'Variance' : 'Covariance'} of ${pair(curve).join(' × ')}`,
          'Squared error',
          curve,
        ),
      ),
    ];
    if (entries.length === 0) return nothingTuned();
    const { shown, control } = this.paged('curves', 'Curves', entries, PER_PAGE);
    const split = validation.holdout ? 'one validation set' : `${validation.folds} folds`;
    return html`${intro(
        'Loss curves',
        `The error on held-out rows (${blocks} blocks of ${blockName(validation)}, ${split}); the lowest wins. A flat curve means that the choice hardly matters. An infinite bandwidth weighs all rows alike.`,
      )}
      ${toolbar(control)}
      <div class="columns small">
        ${shown.map(({ heading, loss, curve }) => html`<iso-chart heading=${heading} .note=${this.#chosen(curve)} .plot=${this.#plot(curve, loss)}></iso-chart>`)}
      </div>`;
  }

  /** @param {LossCurve} curve */
  #parameter({ parameter }) {
    const { unit } = this;
    const labels = {
      bandwidth: withUnit('Bandwidth', unit),
      breakpoint: withUnit('Breakpoint', unit),
      penalty: 'Penalty',
      scale: 'Scale',
      lagHours: 'Lag (hours)',
    };
    return labels[/** @type {keyof typeof labels} */ (parameter)] ?? parameter;
  }

  /** @param {LossCurve} curve */
  #chosen(curve) {
    return `${this.#parameter(curve)} chosen: ${formatBandwidth(curve.candidates[curve.best])}`;
  }

  /** An infinite bandwidth has no place on the axis, so its loss is a level line.
   * @param {LossCurve} curve @param {string} loss @returns {import('../../charts/types.js').Plot} */
  #plot(curve, loss) {
    const { candidates, losses, best, parameter } = curve;
    const points = candidates.flatMap((x, index) => (x === 'infinite' ? [] : [{ x, y: losses[index] }]));
    const [chosen, atInfinity] = [candidates[best], losses[candidates.indexOf('infinite')]];
    return {
      height: 200,
      x: { label: this.#parameter(curve), type: ['breakpoint', 'lagHours'].includes(parameter) ? 'linear' : 'log' },
      y: { label: loss },
      series: [{ label: loss, markers: true, points }],
      rules: [
        ...(atInfinity == null
          ? []
          : [
              {
                y: atInfinity,
                label: chosen === 'infinite' ? 'Infinite, chosen' : 'Infinite',
                colour: /** @type {const} */ ('muted'),
              },
            ]),
        ...(chosen === 'infinite' ? [] : [{ x: chosen, solid: true, colour: 1 }]),
      ],
    };
  }
}

export const nothingTuned = () =>
  html`<div class="card">
    ${emptyState('Nothing was tuned', 'Every bandwidth was given, so there are no loss curves.')}
  </div>`;

define('iso-loss-curves', LossCurves);
