import { html, nothing } from 'lit';
import { href, hrefWith, navigate } from '../../app/router.js';
import { can } from '../../app/session.js';
import { path } from '../../client/http.js';
import { getPoints, modelRoute, refOf } from '../../client/models.js';
import { breakable } from '../../ui/breakable.js';
import { define } from '../../ui/component.js';
import { counted } from '../../ui/format.js';
import { icon } from '../../ui/icons.js';
import { moreMenu } from '../../ui/menu.js';
import { downloadButton, linkButton, pageHeader, printButton, simulatedBadge } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { nowrap, wholeDates } from '../../ui/table.js';
import { View } from '../../ui/view.js';
import { refitLink } from '../fit/draft.js';
import { structureCrumb } from '../structures/structure-names.js';
import { move, share } from '../structures/transfers.js';
import './comparison.js';
import './components.js';
import './corrected-data.js';
import './correlation-map.js';
import './correlation-matrices.js';
import './correlation-surface.js';
import './covariance-curves.js';
import './covariance-test.js';
import { detailCards } from './details.js';
import './detectable-change.js';
import './effects.js';
import { nothingTuned } from './loss-curves.js';
import './means.js';
import { addAlias, deleteModel, describe } from './model-actions.js';
import { chooseDataset, getModel } from './model-dataset.js';
import './model-ranking.js';
import { aliasBadges, candidateBadge, referenceDates, tagBadges } from './model-table.js';
import { modelTabs, tabOf } from './model-tabs.js';
import { conditionsName } from './names.js';
import './score-diagnostics.js';
import './verdict.js';
import './versions.js';
import './what-if.js';

/** @import { Model } from '../../client/models.js' */
/** @import { Subject } from './section.js' */

/** A model: its verdict first, then what it has learnt. The tab `report` gathers the main parts for printing. */
class ModelView extends View {
  /** @type {Resource<Subject>} */
  #subject = new Resource(this, () => this.params.ref, { load: loadSubject });
  /** @type {Resource<import('../../client/models.js').Tuning>} */
  #tuning = new Resource(
    this,
    () => this.#tab === 'tuning' && this.#subject.value?.model.tuned && modelRoute(this.#subject.value.model, 'tuning'),
  );

  get #tab() {
    return tabOf(this.query);
  }

  render() {
    return this.#subject.render(
      (subject) => html`${this.#header(subject)} ${modelTabs(this.#tab)} ${this.#content(this.#tab, subject)}`,
    );
  }

  /** @param {Subject} subject */
  #header({ model, dataset }) {
    const edit = (/** @type {(model: Model) => Promise<boolean>} */ dialog) => async () =>
      (await dialog(model)) && this.#subject.reload();
    const remove = async () => (await deleteModel(model)) && navigate('#/models', { replace: true });
    const analyst = can('analyse');
    const chart = analyst
      ? href('/runs/new', { model: model.id, start: dataset && true })
      : href('/runs', { model: model.id });
    return pageHeader({
      title: refOf(model),
      crumbs: [...structureCrumb(model), ['Models', '#/models']],
      badges: [candidateBadge(model), aliasBadges(model), simulatedBadge(model.simulated), tagBadges(model)],
      subtitle: html`${counted(model.outputs.length, 'output')} against ${breakable(conditionsName(model, model))} ·
      ${nowrap(referenceDates(model.reference))}${model.description ? html`<br />${wholeDates(model.description)}` : nothing}`,
      actions: [
        this.#tab === 'report'
          ? printButton()
          : html`<a class="button" href=${hrefWith({ tab: 'report' })}>${icon('print')} Report</a>`,
        moreMenu([
          analyst && linkButton('Refit as a new version', refitLink(model)),
          analyst && linkButton('Score another dataset', href('/runs/new', { model: model.id })),
          analyst &&
            !model.candidate &&
            this.#tab !== 'verdict' &&
            linkButton('Start a monitor', href('/monitors/new', { model: refOf(model), structure: model.structure })),
          analyst && linkButton('Its runs', href('/runs', { model: model.id })),
          linkButton('Compare with another model', path`#/models/${model.id}/compare`),
          downloadButton('Export the model', modelRoute(model, 'export')),
          analyst && html`<button @click=${edit(describe)}>Description and tags</button>`,
          analyst &&
            model.provenance &&
            dataset?.id !== model.provenance.dataset.id &&
            html`<button @click=${edit(chooseDataset)}>Choose its dataset</button>`,
          analyst && !model.candidate && html`<button @click=${edit(addAlias)}>Set an alias</button>`,
          analyst && html`<button @click=${edit((one) => move('model', one))}>Move to a structure</button>`,
          analyst && !model.candidate && html`<button @click=${() => share(model)}>Share with a structure</button>`,
          analyst && html`<button class="danger" @click=${remove}>Delete</button>`,
        ]),
        linkButton('Control chart', chart),
        model.candidate ? linkButton('Review', path`#/models/${model.id}/review`, 'primary') : nothing,
      ],
    });
  }

  /** @param {string} tab @param {Subject} subject @returns {unknown} */
  #content(tab, subject) {
    const { query } = this;
    const { model } = subject;
    switch (tab) {
      case 'effects':
        return html`<iso-effects .subject=${subject} .query=${query}></iso-effects>`;
      case 'means':
        return html`<iso-means .subject=${subject} .query=${query}></iso-means>`;
      case 'covariance':
        return html`<iso-covariance-curves .subject=${subject} .query=${query}></iso-covariance-curves>
          <iso-covariance-test .subject=${subject} .query=${query}></iso-covariance-test>`;
      case 'correlations':
        return html`<iso-correlation-surface .subject=${subject} .query=${query}></iso-correlation-surface>
          ${model.outputs.length > 1 && model.confounders.length > 1 ? html`<iso-correlation-map .subject=${subject} .query=${query}></iso-correlation-map>` : nothing}
          ${model.outputs.length > 1 ? html`<iso-correlation-matrices .subject=${subject} .query=${query}></iso-correlation-matrices>` : nothing}`;
      case 'components':
        return html`<iso-components .subject=${subject} .query=${query}></iso-components>
          <iso-score-diagnostics .subject=${subject} .query=${query}></iso-score-diagnostics>`;
      case 'sensitivity':
        return html`<iso-detectable-change .subject=${subject} .query=${query}></iso-detectable-change>
          <iso-what-if .subject=${subject} .query=${query}></iso-what-if>`;
      case 'comparison':
        return html`<iso-comparison .subject=${subject} .query=${query}></iso-comparison>`;
      case 'corrected':
        return html`<iso-corrected-data .subject=${subject} .query=${query}></iso-corrected-data>`;
      case 'tuning': {
        const unit = model.units[model.confounders[0].channel];
        const curves = model.tuned
          ? this.#tuning.render(
              (tuning) =>
                html`<iso-loss-curves
                  .tuning=${tuning}
                  .unit=${unit}
                  .described=${model}
                  .query=${query}
                ></iso-loss-curves>`,
            )
          : nothingTuned();
        return html`${curves}<iso-model-ranking .subject=${subject} .query=${query}></iso-model-ranking>`;
      }
      case 'details':
        return html`<iso-versions
            .subject=${subject}
            .query=${query}
            @model-change=${() => this.#subject.reload()}
          ></iso-versions>
          ${detailCards(subject)}`;
      case 'report':
        return [
          ['verdict', 'effects', 'means', 'correlations'].map((part) => this.#content(part, subject)),
          detailCards(subject),
        ];
      default:
        return html`<iso-verdict .subject=${subject} .query=${query}></iso-verdict>`;
    }
  }
}

/** @param {string} ref @param {AbortSignal} signal @returns {Promise<Subject>} */
async function loadSubject(ref, signal) {
  const { model, dataset } = await getModel(ref, signal);
  const grid =
    model.confounders.length > 1
      ? await getPoints(modelRoute(model, 'surface', { outputs: model.outputs[0] }), signal)
      : [];
  return {
    model,
    dataset,
    support: grid.filter(({ extrapolated }) => !extrapolated).map(({ at }) => at),
  };
}

export default define('iso-model', ModelView);
