import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { navigate } from '../../app/router.js';
import { editor } from '../../client/edits.js';
import { path, post, withQuery } from '../../client/http.js';
import { refOf } from '../../client/models.js';
import { placeOf } from '../../client/structures.js';
import { Action } from '../../ui/action.js';
import { define } from '../../ui/component.js';
import { durationField, durationOf, inSeconds } from '../../ui/duration-field.js';
import { field, select, textOf } from '../../ui/fields.js';
import { Listing } from '../../ui/listing.js';
import { callout, pageHeader } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { View } from '../../ui/view.js';
import { alarmSettingsOf } from '../control-chart/alarm-settings.js';
import { datasetField } from '../datasets/dataset-field.js';
import { noModels } from '../runs/no-models.js';
import { placeField } from '../structures/structure-fields.js';

/** @import { Monitor } from '../../client/monitors.js' */
/** @import { Dataset } from '../../client/datasets.js' */
/** @import { Limit, ListedModel } from '../../client/models.js' */

/** Creates a monitor or, with an id in its path, changes one. */
class MonitorForm extends View {
  /** @type {Listing<ListedModel>} */
  #models = new Listing(this, () => '/models', { whole: true });
  /** @type {Resource<Monitor>} */
  #monitor = new Resource(this, () => this.params.id && path`/monitors/${this.params.id}`);
  /** @type {Resource<import('../../client/models.js').Model>} */
  #model = new Resource(
    this,
    () => this.#reference && this.#place && withQuery(path`/models/${this.#reference}`, { structure: this.#place }),
  );
  /** @type {Listing<Dataset>} */
  #datasets = new Listing(this, () => !this.params.id && '/datasets', { whole: true });
  #saving = new Action(this);
  /** @type {ReturnType<typeof editor<Monitor>> | undefined} */
  #save;

  /** The structure of the monitor, whose models and datasets alone it can use. */
  get #place() {
    if (this.params.id) return this.#monitor.value && placeOf(this.#monitor.value);
    const [models, asked] = [this.#models.items, this.query.get('model')];
    const named = models?.find(({ id, name }) => id === asked || name === asked?.split('@')[0]);
    const like = named ?? this.#datasets.items?.find(({ id }) => id === this.query.get('dataset')) ?? models?.[0];
    return this.query.get('structure') ?? (like && placeOf(like));
  }

  /** @param {import('../../client/structures.js').Placed} thing */
  #isHere = (thing) => placeOf(thing) === this.#place;

  /** The reference to the model that is chosen. */
  get #reference() {
    const models = this.#models.items?.filter((one) => !one.candidate && this.#isHere(one));
    const asked = this.query.get('model') ?? this.#monitor.value?.model;
    const listed = asked || this.params.id ? models?.find(({ id }) => id === asked) : models?.[0];
    return listed ? refOf(listed) : asked;
  }

  get #dataset() {
    return this.#datasets.items?.find((one) => one.id === this.query.get('dataset') && this.#isHere(one));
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
      const saved = await (monitor
        ? (this.#save ??= editor(path`/monitors/${monitor.id}`, monitor, (one) =>
            fieldsOf(one, this.#model.value?.limit),
          ))(flat(settings))
        : post(withQuery('/monitors', { structure: this.#place }), { ...settings, dataset: this.#dataset?.id }));
      navigate(path`#/monitors/${saved.id}`);
    });
    return html`<form class="card stack narrow" @submit=${submit}>
      ${field('Name', html`<input name="name" required value=${monitor?.name ?? ''} />`, 'Such as the structure or the span.')}
      ${monitor ? nothing : placeField(models, this.#place, (structure) => this.setQuery({ structure, model: null, dataset: null }))}
      ${field(
        'Model',
        select([...new Set([...referencesTo(models.filter(this.#isHere)), model])], model, (ref) =>
          this.setQuery({ model: ref, structure: monitor ? null : this.#place }),
        ),
        'A version stays fixed. An alias or @latest is followed when it moves.',
      )}
      ${monitor ? nothing : this.#datasets.render((datasets) => this.#readings(datasets.filter(this.#isHere)))}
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

  /** The dataset that the model was fitted on comes first. @param {Dataset[]} datasets */
  #readings(datasets) {
    const model = this.#model.value;
    // A refit's copy of rows gets no new ones, so its newest original stands in for it.
    const fitted = model?.sources.at(-1)?.dataset.id ?? model?.referenceDataset;
    const suitable = datasets
      .filter(
        ({ id, timed, channels }) =>
          id === this.#dataset?.id || (timed && channels.some(({ name }) => model?.outputs.includes(name))),
      )
      .toSorted((a, b) => Number(b.id === fitted) - Number(a.id === fitted))
      .map((dataset) => (dataset.id === fitted ? { ...dataset, name: `The model’s own: ${dataset.name}` } : dataset));
    const choose = (/** @type {string} */ id) => this.setQuery({ dataset: id || null });
    return html`${datasetField('Readings', suitable, this.#dataset, choose, 'A new, empty dataset')}
    ${this.#dataset ? callout('info', null, 'Its stored rows are scored at once, and their alarms are raised and sent to webhooks. Later rows are scored as they are appended.') : nothing}`;
  }
}

/** A memory that is the model's own is left blank, so that saving does not tie later versions to it.
 * @param {Monitor} monitor @param {Limit} limit */
const withAutomaticMemory = ({ chart, rule }, { adaptive }) => ({
  chart: { ...chart, memory: chart.memory === adaptive?.memory ? undefined : chart.memory },
  rule,
});

/** @param {ListedModel[]} models */
const referencesTo = (models) =>
  models
    .filter(({ candidate }) => !candidate)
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

/** Each part of the rule can be changed by itself. @param {{ rule: object }} settings */
const flat = ({ rule, ...rest }) => ({
  ...rest,
  ...Object.fromEntries(Object.entries(rule).map(([part, value]) => [`rule.${part}`, value])),
});

/** A monitor's settings as its untouched form gives them. @param {Monitor} monitor @param {Limit} [limit] */
function fieldsOf(monitor, limit) {
  const { name, model, modelInUse, staleAfter, holdConfounder } = monitor;
  const { chart, rule } = limit ? withAutomaticMemory(monitor, limit) : monitor;
  const settings = {
    name,
    model: model === modelInUse.id ? refOf(modelInUse) : model,
    chart: { type: chart.type, lambda: chart.lambda, memory: chart.memory && inSeconds(chart.memory) },
    rule: {
      ...rule,
      lasting: inSeconds(rule.lasting),
      quietFor: inSeconds(rule.quietFor),
      closeBelow: Number((rule.closeBelow ?? 0).toPrecision(12)),
    },
    staleAfter: inSeconds(staleAfter),
    holdConfounder: inSeconds(holdConfounder),
  };
  return flat(settings);
}

export default define('iso-monitor-form', MonitorForm);
