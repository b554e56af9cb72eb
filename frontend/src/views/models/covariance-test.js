import { html } from 'lit';
import { channelLabel } from '../../ui/channel-names.js';
import { define } from '../../ui/component.js';
import { formatNumber, formatPercent } from '../../ui/format.js';
import { intro, toolbar } from '../../ui/panel.js';
import { badge, callout } from '../../ui/parts.js';
import { nameCell, table } from '../../ui/table.js';
import { Analysis, caveats } from './analysis.js';
import { blockPicker, resamplingOf } from './bands.js';
import { blockName, confounderName, outputNames, shortNames } from './names.js';
import { pairLink, pairName } from './pairs.js';
import { Section } from './section.js';
import { alongOf } from './slice.js';

/** @import { CovarianceTest, PairTest } from '../../client/analyses.js' */

const MOST_LISTED = 100;

/** The test against a constant covariance, overall and for each pair. */
class CovarianceTestSection extends Section {
  /** @type {Analysis<CovarianceTest>} */
  #test = new Analysis(this, 'covariance-test', () => resamplingOf(this), {
    kind: 'covarianceTest',
    choices: ['block', 'along'],
  });

  render() {
    const { kept } = this.#test;
    const confounder = confounderName(
      this.model.confounders[kept ? (kept.settings.along ?? 0) : alongOf(this)],
      this.model,
    );
    return html`${intro('Is the change real?', `A test of whether the covariance depends on ${confounder} at all, or its curves only wiggle by chance.`)}
    ${toolbar(blockPicker(this, this.#test))}
    ${this.#test.render('Run the test', 'Testing', (test) => this.#result(test))}`;
  }

  /** @param {CovarianceTest} test */
  #result({ rejected, verdict, level, blocks, pairs, warnings }) {
    const { outputs } = this.model;
    const names = shortNames(outputNames(this.model));
    const entry = (/** @type {PairTest} */ test) => {
      const [j, k] = test.outputs.map((output) => outputs.indexOf(output));
      return j === k
        ? nameCell(`Variance of ${names[j]}`)
        : nameCell(pairName(names, j < k ? [j, k] : [k, j]), pairLink([j, k]));
    };
    const ranked = pairs
      .toSorted((a, b) => a.adjustedP - b.adjustedP || b.statistic - a.statistic)
      .slice(0, MOST_LISTED);
    return html`${callout(
        rejected ? 'info' : 'neutral',
        rejected ? 'The covariance changes' : 'No change could be shown',
        verdict.replace(/(?<=depends on ).*(?= \(p = )/, (name) => channelLabel(this.model, name)),
      )}
      ${caveats(warnings)}
      <div class="card stack">
        ${table(
          'Tests by pair',
          ranked,
          [
            { label: 'Entry', cell: entry },
            { label: 'Finding', cell: (test) => (test.rejected ? badge('changes', 'info') : badge('may be constant')) },
            { label: 'Statistic', numeric: true, cell: ({ statistic }) => formatNumber(statistic, 3) },
            { label: 'p', numeric: true, cell: ({ p }) => formatNumber(p, 2) },
            { label: 'Corrected p', numeric: true, cell: ({ adjustedP }) => formatNumber(adjustedP, 2) },
          ],
          { tall: true },
        )}
        <small class="muted">
          At the ${formatPercent(level)} level, corrected for ${pairs.length}
          entries${pairs.length > MOST_LISTED ? `, of which the clearest ${MOST_LISTED} are listed` : ''}. From
          ${blocks.count} blocks of ${blockName(blocks)}. The statistic is 1 on average for a constant entry.
        </small>
      </div>`;
  }
}

define('iso-covariance-test', CovarianceTestSection);
