import { html } from 'lit';
import { navigate } from '../../app/router.js';
import { can } from '../../app/session.js';
import { path, upload, withQuery } from '../../client/http.js';
import { define } from '../../ui/component.js';
import { ask } from '../../ui/dialog.js';
import { checkbox, field, searchBox, textOf } from '../../ui/fields.js';
import { icon } from '../../ui/icons.js';
import { Listing } from '../../ui/listing.js';
import { pageHeader } from '../../ui/parts.js';
import { emptyState } from '../../ui/states.js';
import { View } from '../../ui/view.js';
import { structureField } from '../structures/structure-fields.js';
import { modelTable } from './model-table.js';

class ModelList extends View {
  /** @type {Listing<import('../../client/models.js').ListedModel>} */
  #models = new Listing(this, () =>
    withQuery('/models', { search: this.query.get('search'), latest: this.query.has('latest') || null }),
  );

  render() {
    this.toggleAttribute('loading', this.#models.loading);
    const search = this.query.get('search') ?? '';
    const fit = can('analyse') && html`<a class="button primary" href="#/fit">${icon('plus')} Fit a model</a>`;
    const empty = search
      ? emptyState('No model matches', 'The search looks in names, descriptions, tags, aliases and authors.')
      : emptyState('No models yet', 'Fit one on a period in which the structure was healthy.', fit);
    return html`${pageHeader({
        title: 'Models',
        subtitle:
          'Each says how a healthy structure behaves under each condition. A model never changes: a new fit is a new version.',
        actions: fit && [html`<button @click=${importModel}>${icon('upload')} Import</button>`, fit],
      })}
      <div class="card stack">
        <div class="toolbar">
          ${searchBox('Search models', search, (search) => this.setQuery({ search }))}
          ${checkbox('Latest versions only', this.query.has('latest'), (latest) => this.setQuery({ latest: latest || null }))}
        </div>
        ${this.#models.render((models) => modelTable(models, { empty }))}
      </div>`;
  }
}

const importModel = () =>
  ask({
    title: 'Import a model',
    content: html`${field('Model file', html`<input name="file" type="file" required />`, 'As exported by Isotherm. It scores exactly as the original does.')}
    ${field('Name', html`<input name="name" placeholder="as in the file" />`, 'An existing name gets its next version.')}
    ${structureField(null)}`,
    confirm: 'Import',
    action: async (form) => {
      const model = await upload(
        withQuery('/models/import', { name: textOf(form, 'name'), structure: textOf(form, 'structure') }),
        /** @type {File} */ (form.get('file')),
      );
      navigate(path`#/models/${model.id}`);
    },
  });

export default define('iso-model-list', ModelList);
