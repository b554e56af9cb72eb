import { html, nothing } from 'lit';
import { href, navigate } from '../../app/router.js';
import { can } from '../../app/session.js';
import { path, post, withQuery } from '../../client/http.js';
import { modelRoute } from '../../client/models.js';
import { placeOf } from '../../client/structures.js';
import { define } from '../../ui/component.js';
import { ask } from '../../ui/dialog.js';
import { checkbox, field, numberInput, select, textOf } from '../../ui/fields.js';
import { Listing } from '../../ui/listing.js';
import { intro, toolbar } from '../../ui/panel.js';
import { card, downloadButton } from '../../ui/parts.js';
import { emptyState } from '../../ui/states.js';
import { datasetField } from '../datasets/dataset-field.js';
import { rowTable } from '../datasets/row-table.js';
import { pointOf, pointSliders } from './points.js';
import { Section } from './section.js';

/** @import { Dataset } from '../../client/datasets.js' */

const TYPES = {
  normalised: 'Normalised outputs',
  reconstruction: 'Reconstruction',
  scores: 'Principal component scores',
};
const HINTS = {
  normalised: 'Each row as it would have been under one condition: the same mean, spread and correlation all year.',
  reconstruction: 'The outputs rebuilt without their first components.',
  scores: 'Standardised; the squares of a row’s conditional scores add up to its d².',
};

/** A dataset with the confounders taken out, as CSV or as a new dataset. */
class CorrectedData extends Section {
  /** @type {Listing<Dataset>} */
  #datasets = new Listing(this, () => withQuery('/datasets', { structure: placeOf(this.model) }), { whole: true });
  /** @type {Listing<import('../datasets/row-table.js').Row>} */
  #preview = new Listing(this, () => this.#source && this.#route('transform', this.#source), { limit: 10 });

  get #usable() {
    const needed = [...this.model.outputs, ...this.model.confounders.map(({ channel }) => channel)];
    return (
      this.#datasets.items?.filter(
        ({ rows, channels }) => rows > 0 && needed.every((name) => channels.some((channel) => channel.name === name)),
      ) ?? []
    );
  }

  /** @returns {Dataset | undefined} */
  get #source() {
    const wanted = this.param('dataset') ?? this.subject.dataset?.id;
    return this.#usable.find(({ id }) => id === wanted) ?? this.#usable[0];
  }

  /** Only the options that its type takes. */
  get #transform() {
    const type = this.oneOf('type', /** @type {const} */ (['normalised', 'reconstruction', 'scores']));
    const pca = type === 'normalised' ? undefined : this.oneOf('pca', ['conditional', 'ordinary']);
    return {
      type,
      pca,
      standardize: pca && this.query.has('standardize'),
      at: type !== 'scores' && pca !== 'ordinary' ? pointOf(this, 'at', 0.5) : undefined,
      dropped: type === 'reconstruction' ? (this.number('dropped') ?? 1) : undefined,
    };
  }

  /** @param {string} part @param {Dataset} dataset */
  #route(part, { id }) {
    return modelRoute(this.model, part, { dataset: id, ...this.#transform, at: this.#transform.at?.join() });
  }

  render() {
    this.toggleAttribute('loading', this.#preview.loading);
    return html`${intro('Corrected data', 'Measurements with the effects of the conditions taken out, for other tools or for further work here.')}
    ${this.#datasets.render(() => {
      const source = this.#source;
      return source
        ? [this.#form(source), this.#rows(source)]
        : html`<div class="card">
            ${emptyState('No dataset has this model’s channels', 'Upload one with its outputs and confounders.')}
          </div>`;
    })}`;
  }

  /** @param {Dataset} source */
  #form(source) {
    const { type, pca, standardize, at, dropped } = this.#transform;
    return html`<div class="card stack">
      <div class="fields">
        ${datasetField('Dataset', this.#usable, source, (dataset) => this.choose({ dataset }))}
        ${field(
          'Result',
          select(TYPES, type, (type) => this.choose({ type })),
        )}
        ${
          pca
            ? field(
                'Components',
                select({ conditional: 'Conditional', ordinary: 'Ordinary' }, pca, (pca) => this.choose({ pca })),
              )
            : nothing
        }
        ${
          dropped === undefined
            ? nothing
            : field(
                'Components left out',
                numberInput(dropped, (dropped) => this.choose({ dropped }), {
                  min: 0,
                  max: this.model.outputs.length,
                  whole: true,
                }),
              )
        }
      </div>
      <p class="muted">${HINTS[type]}</p>
      ${toolbar(
        at && pointSliders(this, 'at', at, 'As at'),
        pca &&
          checkbox('Standardise (for outputs in different units)', !!standardize, (on) =>
            this.choose({ standardize: on || null }),
          ),
      )}
      <div class="row">
        ${downloadButton('Download CSV', this.#route('transform/export', source))}
        ${can('analyse') ? html`<button @click=${() => this.#save(source)}>Save as a dataset</button>` : nothing}
      </div>
    </div>`;
  }

  /** @param {Dataset} source */
  #rows({ channels }) {
    const columnsOf = (/** @type {object} */ values) =>
      Object.keys(values).map((name) => channels.find((channel) => channel.name === name) ?? { name, unit: null });
    return card(
      'The first rows',
      this.#preview.render((rows) => rowTable('First rows', rows, columnsOf(rows[0]?.values ?? {})), { more: false }),
    );
  }

  /** @param {Dataset} source */
  #save(source) {
    const transform = this.#transform;
    ask({
      title: 'Save as a dataset',
      content: field('Name', html`<input name="name" required value="${source.name}, ${transform.type}" />`),
      confirm: 'Save',
      action: async (form) => {
        const job = await post('/jobs/transform', {
          model: this.model.id,
          data: { dataset: source.id },
          name: textOf(form, 'name'),
          transform,
        });
        navigate(href(path`/jobs/${job.id}`, { open: true }));
      },
    });
  }
}

define('iso-corrected-data', CorrectedData);
