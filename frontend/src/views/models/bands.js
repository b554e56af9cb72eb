import { html, nothing } from 'lit';
import { checkbox, picker } from '../../ui/fields.js';
import { formatPercent } from '../../ui/format.js';
import { Analysis, caveats } from './analysis.js';
import { blockName } from './names.js';
import { alongOf } from './slice.js';

/** @import { Colour, Series } from '../../charts/types.js' */
/** @import { Bands } from '../../client/analyses.js' */
/** @import { Section } from './section.js' */

/** Up to this many outputs, one job serves every choice of pairs. */
const FEW_OUTPUTS = 16;

/** The lengths of the blocks that are resampled, as the server spells them. */
const BLOCKS = { auto: 'automatic', PT24H: '1 day', PT72H: '3 days', PT168H: '1 week', PT336H: '2 weeks' };

const LEVELS = ['0.95', '0.8', '0.9', '0.99'];

/** The choices that the bands share with the test. @param {Section} section */
export function resamplingOf(section) {
  const block = section.oneOf('block', Object.keys(BLOCKS));
  return { along: alongOf(section) || null, block: block === 'auto' ? null : block };
}

/** Offered once there is a result, whose warnings may ask for longer blocks. @param {Section} section @param {Analysis<unknown>} analysis */
export const blockPicker = (section, { result, kept }) =>
  section.model.reference.start && !kept && (result || section.query.has('block') || section.query.has('anew'))
    ? picker('Blocks', BLOCKS, section.oneOf('block', Object.keys(BLOCKS)), (block) => section.choose({ block }))
    : nothing;

/** The confidence bands around a section's curves, once a job has computed them. */
export class ConfidenceBands {
  #section;
  /** @type {Analysis<Bands>} */
  #analysis;

  /** @param {Section} section @param {() => string[]} outputs those on show */
  constructor(section, outputs) {
    this.#section = section;
    const options = () => ({
      outputs: section.model.outputs.length > FEW_OUTPUTS ? outputs() : null,
      level: this.#level === LEVELS[0] ? null : Number(this.#level),
      ...resamplingOf(section),
    });
    /** @param {{ along: number | null, outputs: string[] | null }} settings */
    const suits = (settings) =>
      (settings.along ?? 0) === alongOf(section) &&
      outputs().every((output) => settings.outputs?.includes(output) ?? true);
    this.#analysis = new Analysis(section, 'bands', options, { kind: 'bands', choices: ['block', 'level'], suits });
  }

  get #level() {
    return this.#section.oneOf('level', LEVELS);
  }

  get #shown() {
    return this.#section.param('bands') === 'off' ? undefined : this.#analysis.result;
  }

  /** Whether the bands' own curves stand in for the model's: they pool the other confounders, which a slice holds. */
  get pooled() {
    return this.#shown !== undefined && this.#section.model.confounders.length > 1;
  }

  controls() {
    const section = this.#section;
    const { result, kept } = this.#analysis;
    const toggle = result
      ? checkbox('Confidence bands', this.#shown !== undefined, (shown) =>
          this.#section.choose({ bands: shown ? null : 'off' }),
        )
      : this.#analysis.button('Add confidence bands', 'small');
    /** @type {[string, string][]} */
    const levels = LEVELS.toSorted().map((level) => [level, formatPercent(Number(level))]);
    const choosing = !kept && (result || section.query.has('level') || section.query.has('anew'));
    const level = choosing && picker('Level', levels, this.#level, (level) => section.choose({ level }));
    return [toggle, level, blockPicker(section, this.#analysis)];
  }

  /** The job's progress, and then what the bands do and do not cover. */
  notes() {
    return this.#analysis.renderProgress('Resampling for confidence bands', ({ level, blocks, note, warnings }) =>
      this.#shown
        ? html`<p class="muted fine-print">
              <strong
                >${formatPercent(level)} confidence bands, from ${blocks.count} blocks of ${blockName(blocks)}.</strong
              >
              ${note} A band surrounds the estimate before any repair, and is absent where too few blocks lie near.
            </p>
            ${caveats(warnings)}`
        : nothing,
    );
  }

  /** A curve, over its band if there is one.
   * @param {Series & { colour: Colour }} curve @param {'means' | 'variances' | 'correlations'} kind @param {string[]} outputs
   * @returns {Series[]} */
  around(curve, kind, outputs) {
    const bands = this.#shown;
    const band = bands?.[kind].find((candidate) => outputs.every((output) => candidate.outputs.includes(output)));
    if (!bands || !band) return [curve];
    const points = bands.at.map((x, index) => ({
      x,
      y: band.estimate[index],
      low: band.lower[index],
      high: band.upper[index],
    }));
    return [
      {
        label: `${curve.label}, confidence band`,
        style: 'band',
        colour: curve.colour,
        unlisted: kind !== 'means',
        points,
      },
      this.pooled ? { ...curve, points: points.map(({ x, y }) => ({ x, y })) } : curve,
    ];
  }
}
