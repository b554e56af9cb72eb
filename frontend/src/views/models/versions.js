import { html, nothing } from 'lit';
import { href } from '../../app/router.js';
import { can } from '../../app/session.js';
import { path, withQuery } from '../../client/http.js';
import { refOf } from '../../client/models.js';
import { placeOf } from '../../client/structures.js';
import { define } from '../../ui/component.js';
import { icon } from '../../ui/icons.js';
import { Listing } from '../../ui/listing.js';
import { card } from '../../ui/parts.js';
import { actionsColumn, rowButton } from '../../ui/table.js';
import { refitLink } from '../fit/draft.js';
import { addAlias, removeAlias } from './model-actions.js';
import { modelTable } from './model-table.js';
import { Section } from './section.js';

/** @import { ListedModel } from '../../client/models.js' */

/** The versions under a model's name, and their aliases. It fires `model-change` when an alias has changed. */
class Versions extends Section {
  /** @type {Listing<ListedModel>} */
  #versions = new Listing(this, () => withQuery('/models', { name: this.model.name, structure: placeOf(this.model) }));

  /** The view loads its model again after any change to it. @param {Map<string, unknown>} changed */
  willUpdate(changed) {
    if (changed.get('subject')) this.#versions.reload();
  }

  render() {
    const { model } = this;
    const changed = (/** @type {boolean} */ done) => done && this.emit('model-change');
    const last = actionsColumn((/** @type {ListedModel} */ version) => [
      version.id === model.id
        ? nothing
        : html`<a
            class="button quiet small"
            aria-label="Compare with ${refOf(version)}"
            href=${href(path`/models/${model.id}/compare`, { with: version.id })}
            >Compare</a
          >`,
      can('analyse') && !version.candidate
        ? rowButton('Set an alias', refOf(version), () => addAlias(version).then(changed))
        : nothing,
    ]);
    /** @param {ListedModel} version @param {string} alias */
    const chip = (version, alias) =>
      html`<span class="chip">
        @${alias} → version ${version.version}
        ${can('analyse') ? html`<button class="quiet small" aria-label="Delete the alias ${alias}" @click=${() => removeAlias(version, alias).then(changed)}>${icon('close')}</button>` : nothing}
      </span>`;
    return card(
      'Versions',
      html`<div class="stack">
        ${this.#versions.render((versions) => {
          const chips = versions.flatMap((version) => version.aliases.map((alias) => chip(version, alias)));
          return html`${modelTable(versions, { current: model.id, last })}
            <div class="row">
              ${chips}<small class="muted"
                >An alias such as @production names the version in use; monitors can follow it.</small
              >
            </div>`;
        })}
      </div>`,
      can('analyse') && html`<a class="button small" href=${refitLink(model)}>Refit as a new version</a>`,
    );
  }
}

define('iso-versions', Versions);
