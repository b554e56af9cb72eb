import { html, nothing } from 'lit';
import { navigate } from '../../app/router.js';
import { can } from '../../app/session.js';
import { suggestionRoute } from '../../client/suggestions.js';
import { define } from '../../ui/component.js';
import { intro } from '../../ui/panel.js';
import { Resource } from '../../ui/resource.js';
import { refitLink } from '../fit/draft.js';
import { searchButton, suggestedSearch } from '../fit/ranking-search.js';
import { rankingResult } from '../fit/ranking.js';
import { Analysis } from './analysis.js';
import { Section } from './section.js';

/** Whether another confounder, or another lag, would serve a model's outputs better. */
class ModelRanking extends Section {
  /** @type {Resource<import('../../client/suggestions.js').Suggestion>} */
  #suggestion = new Resource(this, () => this.subject.dataset && suggestionRoute(this.subject.dataset));
  /** @type {Analysis<import('../../client/analyses.js').ConfounderRanking>} */
  #ranking = new Analysis(this, 'rank-confounders', () => this.#search, { kind: 'ranking', choices: ['candidates'] });

  /** @returns {import('../fit/ranking-search.js').Search} */
  get #search() {
    const suggestion = this.#suggestion.value;
    if (this.query.has('candidates'))
      return { candidates: this.query.getAll('candidates'), lags: this.query.getAll('lags') };
    return suggestion ? suggestedSearch(suggestion, this.model) : {};
  }

  render() {
    return this.subject.dataset ? this.#suggestion.render(() => this.#content()) : this.#content();
  }

  #content() {
    const { model, dataset } = this.subject;
    const refittable = dataset && can('analyse');
    /** @param {import('../../client/models.js').Confounder[]} confounders */
    const refit = (confounders) => navigate(refitLink(model, { confounders }));
    return html`${intro('Which confounder?', 'Ranks the conditions that were measured, each at several lags, by how well they predict held-out reference rows.')}
    ${refittable && !this.#ranking.kept ? searchButton(dataset, model.outputs, this.#search, ({ candidates, lags }) => this.choose({ candidates, lags })) : nothing}
    ${this.#ranking.render(
      'Rank the candidates',
      'Ranking the candidates',
      (ranking) => html`<div class="card stack">${rankingResult(ranking, model, refittable ? refit : undefined)}</div>`,
    )}`;
  }
}

define('iso-model-ranking', ModelRanking);
