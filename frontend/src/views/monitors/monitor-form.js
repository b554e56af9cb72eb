import { html } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { navigate } from '../../app/router.js';
import { patch, path, post } from '../../client/http.js';
import { refOf } from '../../client/models.js';
import { Action } from '../../ui/action.js';
import { define } from '../../ui/component.js';
import { durationField, durationOf } from '../../ui/duration-field.js';
import { field, select, textOf } from '../../ui/fields.js';
import { Listing } from '../../ui/listing.js';
import { pageHeader } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { View } from '../../ui/view.js';
import { alarmSettingsOf } from '../control-chart/alarm-settings.js';
import { noModels } from '../runs/no-models.js';

/** @import { Monitor } from '../../client/monitors.js' */
/** @import { ListedModel } from '../../client/models.js' */

/** Creates a monitor or, with an id in its path, changes one. */
class MonitorForm extends View {
  /** @type {Listing<ListedModel>} */
  #models = new Listing(this, () => '/models', { whole: true });
  /** @type {Resource<Monitor>} */
  #monitor = new Resource(this, () => this.params.id && path`/monitors/${this.params.id}`);
  /** @type {Resource<import('../../client/models.js').Model>} */
  #model = new Resource(this, () => this.#reference && path`/models/${this.#reference}`);
  #saving = new Action(this);

  /** The reference to the model that is chosen. */
  get #reference() {
    const models = this.#models.items;
    const asked = this.query.get('model') ?? this.#monitor.value?.model;
    const listed = asked || this.params.id ? models?.find(({ id }) => id === asked) : models?.[0];
    return listed ? refOf(listed) : asked;
  }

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
    const model = this.#reference ?? '';
    const submit = this.#saving.onSubmit(async (form) => {
      const settings = { model, ...settingsOf(form) };
      const saved = await (monitor ? patch(path`/monitors/${monitor.id}`, settings) : post('/monitors', settings));
      navigate(path`#/monitors/${saved.id}`);
    });
    return html`<form class="card stack narrow" @submit=${submit}>
      ${field('Name', html`<input name="name" required value=${monitor?.name ?? ''} />`, 'Such as the structure or the span.')}
      ${field(
        'Model',
        select([...new Set([...referencesTo(models), model])], model, (ref) => this.setQuery({ model: ref })),
        'A version stays fixed. An alias or @latest is followed when it moves.',
      )}
      ${this.#model.render(({ id, verdict, limit }) => keyed(monitor?.id ?? id, html`<iso-alarm-settings .verdict=${verdict} .present=${monitor && withAutomaticMemory(monitor, limit)}></iso-alarm-settings>`))}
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
          hint: 'A row without it, or without a covariate, takes the latest value up to this age.',
        })}
      </div>
      ${this.#saving.renderError()}
      <div class="row end">
        <button class="primary" ?disabled=${this.#model.loading || !this.#model.value} aria-busy=${this.#saving.busy}>
          ${monitor ? 'Save' : 'Create monitor'}
        </button>
      </div>
    </form>`;
  }
}

/** A memory that is the model's own is left blank, so that saving does not tie later versions to it.
 * @param {Monitor} monitor @param {import('../../client/models.js').Limit} limit */
const withAutomaticMemory = ({ chart, rule }, { adaptive }) => ({
  chart: { ...chart, memory: chart.memory === adaptive?.memory ? undefined : chart.memory },
  rule,
});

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
  ...alarmSettingsOf(form),
  // A length of zero turns each off.
  staleAfter: durationOf(form, 'staleAfter') ?? 'PT0S',
  holdConfounder: durationOf(form, 'holdConfounder') ?? 'PT0S',
});

export default define('iso-monitor-form', MonitorForm);
