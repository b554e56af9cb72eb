import { html, nothing } from 'lit';
import { navigate } from '../../app/router.js';
import { patch, path, post } from '../../client/http.js';
import { refOf } from '../../client/models.js';
import { Action } from '../../ui/action.js';
import { define } from '../../ui/component.js';
import { durationField, durationOf } from '../../ui/duration-field.js';
import { field, formSelect, numberOf, options, textOf, valueOf } from '../../ui/fields.js';
import { Listing } from '../../ui/listing.js';
import { pageHeader } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { View } from '../../ui/view.js';
import { ruleFields, ruleOf } from '../control-chart/rule-fields.js';
import { noModels } from '../runs/no-models.js';

/** @import { Monitor } from '../../client/monitors.js' */
/** @import { ListedModel } from '../../client/models.js' */

const CHARTS = { hotelling: 'Hotelling: each row by itself', mewma: 'MEWMA: small, lasting changes' };

/** Creates a monitor or, with an id in its path, changes one. */
class MonitorForm extends View {
  /** @type {Listing<ListedModel>} */
  #models = new Listing(this, () => '/models', { whole: true });
  /** @type {Resource<Monitor>} */
  #monitor = new Resource(this, () => this.params.id && path`/monitors/${this.params.id}`);
  #saving = new Action(this);

  render() {
    const { id } = this.params;
    /** @type {[string, string][]} */
    const crumbs = [['Monitors', '#/monitors']];
    if (this.#monitor.value) crumbs.push([this.#monitor.value.name, path`#/monitors/${id}`]);
    return html`${pageHeader({ title: id ? 'Monitor settings' : 'New monitor', crumbs, subtitle: id ? 'Changes apply to later rows only.' : 'A monitor scores readings as they arrive, and raises alarms.' })}
    ${this.#models.render((models) => {
      if (id) return this.#monitor.render((monitor) => this.#form(models, monitor));
      return models.length === 0 ? noModels() : this.#form(models);
    })}`;
  }

  /** @param {ListedModel[]} models @param {Monitor} [monitor] */
  #form(models, monitor) {
    const asked = monitor?.model ?? this.query.get('model');
    const byId = models.find(({ id }) => id === asked);
    const model = byId ? refOf(byId) : (asked ?? refOf(models[0]));
    const type = this.query.get('chart') ?? monitor?.chart.type ?? 'hotelling';
    const submit = this.#saving.onSubmit(async (form) => {
      const settings = settingsOf(form);
      const saved = await (monitor ? patch(path`/monitors/${monitor.id}`, settings) : post('/monitors', settings));
      navigate(path`#/monitors/${saved.id}`);
    });
    const lambda = html`<input
      name="lambda"
      type="number"
      min="0.02"
      max="1"
      step="any"
      required
      value=${monitor?.chart.lambda ?? 0.1}
    />`;
    return html`<form class="card stack narrow" @submit=${submit}>
      ${field('Name', html`<input name="name" required value=${monitor?.name ?? ''} />`, 'Such as the structure or the span.')}
      ${field(
        'Model',
        formSelect('model', [...new Set([...referencesTo(models), model])], model),
        'A version stays fixed. An alias or @latest is followed when it moves.',
      )}
      <div class="fields thirds">
        ${field(
          'Chart',
          html`<select name="type" @change=${(/** @type {Event} */ event) => this.setQuery({ chart: valueOf(event) })}>
            ${options(CHARTS, type)}
          </select>`,
        )}
        ${type === 'mewma' ? field('Weight λ of the newest row', lambda, 'A smaller one finds smaller changes, later.') : nothing}
      </div>
      ${ruleFields(monitor?.rule)}
      <div class="fields">
        ${durationField('Stale after', 'staleAfter', {
          value: monitor?.staleAfter,
          unit: '3600',
          placeholder: 'never',
          hint: 'Raises an alarm when nothing arrives for so long.',
        })}
        ${durationField('Hold the confounder for', 'holdConfounder', {
          value: monitor?.holdConfounder,
          placeholder: 'off',
          hint: 'A row without it takes the latest value, up to this age.',
        })}
      </div>
      ${this.#saving.renderError()}
      <div class="row end">
        <button class="primary" aria-busy=${this.#saving.busy}>${monitor ? 'Save' : 'Create monitor'}</button>
      </div>
    </form>`;
  }
}

/** @param {ListedModel[]} models */
const referencesTo = (models) =>
  models
    .toSorted((a, b) => a.name.localeCompare(b.name) || b.version - a.version)
    .flatMap((model) => [
      `${model.name}@latest`,
      ...model.aliases.map((alias) => `${model.name}@${alias}`),
      refOf(model),
    ]);

/** @param {FormData} form */
const settingsOf = (form) => ({
  name: textOf(form, 'name'),
  model: textOf(form, 'model'),
  chart: { type: textOf(form, 'type'), lambda: numberOf(form, 'lambda') },
  rule: ruleOf(form),
  // A length of zero turns each off.
  staleAfter: durationOf(form, 'staleAfter') ?? 'PT0S',
  holdConfounder: durationOf(form, 'holdConfounder') ?? 'PT0S',
});

export default define('iso-monitor-form', MonitorForm);
