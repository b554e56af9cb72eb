import { html } from 'lit';
import { navigate } from '../../app/router.js';
import '../../charts/heat-map.js';
import { define } from '../../ui/component.js';
import { picker } from '../../ui/fields.js';
import { formatCount } from '../../ui/format.js';
import { toolbar } from '../../ui/panel.js';
import { briefNames, outputNames, shortNames } from './names.js';
import { allPairs, noPairs, pairLink, pairName } from './pairs.js';
import { constantNote, isRaw, rawSwitch } from './repair.js';
import { Section } from './section.js';
import { Slice } from './slice.js';

/** @import { Pair } from './pairs.js' */
/** @import { Curve } from './slice.js' */

/** With more pairs than fill a screen, those that change most are shown first. */
const SCREENFUL = 45;

/** Every pair's correlation along a confounder, as one heat map. */
class CorrelationSurface extends Section {
  #slice = new Slice(
    this,
    () => this.model.outputs,
    () => isRaw(this),
  );

  render() {
    return this.model.outputs.length < 2 ? noPairs() : this.#slice.render((curve) => this.#map(curve));
  }

  /** @param {Curve} curve */
  #map({ points, xs, x, stretches }) {
    const labels = outputNames(this.model);
    const [names, brief] = [shortNames(labels), briefNames(labels)];
    const all = allPairs(names.length);
    /** @type {[string, string][]} */
    const choices = [
      ['all', `All ${formatCount(all.length)}`],
      ['changing', all.length > SCREENFUL ? `The ${SCREENFUL} that change most` : 'All, by how much they change'],
      ...names.map((name, index) => /** @type {[string, string]} */ ([String(index), `With ${name}`])),
    ];
    const usual = all.length > 1.5 * SCREENFUL ? 'changing' : 'all';
    const choice = this.oneOf('pairs', [usual, ...choices.map(([key]) => key)]);
    const swing = (/** @type {Pair} */ [j, k]) => {
      const values = points.filter(({ extrapolated }) => !extrapolated).map(({ correlation }) => correlation[j][k]);
      return Math.max(...values) - Math.min(...values);
    };
    const pairs =
      choice === 'changing'
        ? all
            .map((pair) => ({ pair, swing: swing(pair) }))
            .sort((a, b) => b.swing - a.swing)
            .slice(0, SCREENFUL)
            .map(({ pair }) => pair)
        : all.filter((pair) => choice === 'all' || pair.includes(Number(choice)));
    /** @type {import('../../charts/types.js').Grid} */
    const grid = {
      label: 'Correlation',
      x: { label: x.label, values: xs },
      y: {
        names: pairs.map((pair) => pairName(names, pair)),
        briefNames: pairs.map((pair) => pairName(brief, pair)),
        fullNames: pairs.map((pair) => pairName(labels, pair)),
      },
      values: pairs.map(([j, k]) =>
        points.map(({ correlation, extrapolated }) => (extrapolated ? null : correlation[j][k])),
      ),
      stretches: stretches.filter(({ kind }) => kind !== 'extrapolated'),
    };
    return html`<iso-heat-map
      heading="Correlation surface"
      note="A row for each pair of outputs; it is hatched where the model has seen nothing. Choose a row for its curves. ${this.#slice.note} ${constantNote(this.model)}"
      .conditions=${`${this.#slice.note} ${isRaw(this) ? 'Before any repair.' : ''}`.trim()}
      .grid=${grid}
      .controls=${toolbar(all.length > 1 && picker('Pairs', choices, choice, (pairs) => this.choose({ pairs })), this.#slice.controls(), rawSwitch(this))}
      @cell-pick=${(/** @type {CustomEvent<{ row: number }>} */ event) => navigate(pairLink(pairs[event.detail.row]))}
    ></iso-heat-map>`;
  }
}

define('iso-correlation-surface', CorrelationSurface);
