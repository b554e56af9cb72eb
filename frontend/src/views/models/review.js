import { html, nothing } from 'lit';
import { href, navigate } from '../../app/router.js';
import { can } from '../../app/session.js';
import { get, getPages, path, post, withQuery } from '../../client/http.js';
import { modelRoute, refOf } from '../../client/models.js';
import { placeOf } from '../../client/structures.js';
import { define } from '../../ui/component.js';
import { ask, notify } from '../../ui/dialog.js';
import { counted, formatDates, formatList, formatPercent } from '../../ui/format.js';
import { badge, callout, card, linkButton, pageHeader } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { nameCell, table, wholeDates } from '../../ui/table.js';
import { View } from '../../ui/view.js';
import { getModel } from './model-dataset.js';
import { sideBySide } from './model-difference.js';
import { candidateBadge } from './model-table.js';

/** @import { Model } from '../../client/models.js' */
/** @import { Difference } from './model-difference.js' */

/** @typedef {{ modelVersion: string, rows: number, exceeded: number, extrapolated: number, episodes: number, inAlarm: boolean }} Trial */
/** @typedef {{ monitor: string, name: string, follows: string, switches: boolean, refusal: string | null, from: string | null, to: string | null, present: Trial, proposed: Trial | null }} Impact */

/** What a candidate would change, against the version `with` or else the latest, and the choice to publish it. */
class Review extends View {
  /** @type {Resource<{ model: Model, difference: Difference | undefined, impacts: Impact[] }>} */
  #review = new Resource(this, () => [this.params.ref, this.query.get('with')], { load: loadReview });

  render() {
    return this.#review.render(
      ({ model, difference, impacts }) =>
        html`${pageHeader({
          title: `Review ${refOf(model)}`,
          crumbs: [['Models', '#/models']],
          badges: candidateBadge(model),
          subtitle: model.candidate ? 'No monitor uses it until it is published.' : 'This version is published.',
          actions: [
            linkButton('Open the model', path`#/models/${model.id}`),
            model.candidate && can('analyse')
              ? html`<button class="danger" @click=${() => discard(model)}>Discard</button>
                  <button class="primary" @click=${() => this.#publish(model)}>Publish</button>`
              : nothing,
          ],
        })}
        ${cautions(model, impacts)} ${card('Monitors', impactTable(model, impacts))}
        ${difference ? sideBySide(model, difference) : nothing}`,
    );
  }

  /** Monitors may have been made or changed since the view was loaded. @param {Model} model */
  async #publish(model) {
    await this.#review.reload();
    if (this.#review.error || !this.#review.value) return;
    const { impacts } = this.#review.value;
    const names = impacts.filter(({ switches }) => switches).map(({ name }) => name);
    const done = await ask({
      title: `Publish ${refOf(model)}?`,
      content: html`<p>
          ${names.length > 0 ? `${formatList(names)} will use it from the next row on.` : 'No monitor will switch to it.'}
          Aliases stay where they are.
        </p>
        ${cautions(model, impacts)}`,
      confirm: 'Publish',
      action: () => post(modelRoute(model, 'publish')),
    });
    if (done) {
      notify(`${refOf(model)} is published.`);
      await this.#review.reload();
    }
  }
}

/** @param {[string, string | null]} key @param {AbortSignal} signal */
async function loadReview([ref, other], signal) {
  const { model } = await getModel(ref, signal);
  const [impacts, versions] = await Promise.all([
    getPages(modelRoute(model, 'impact'), signal),
    getPages(withQuery('/models', { name: model.name, structure: placeOf(model) }), signal),
  ]);
  const published = versions.items.filter(({ id, candidate }) => !candidate && id !== model.id);
  const before = published.find(({ id }) => id === other) ?? published[0];
  const difference = before && (await get(modelRoute(before, 'compare', { with: model.id }), signal));
  return { model, difference, impacts: impacts.items };
}

/** @param {Model} model */
const discard = (model) =>
  ask({
    title: `Discard ${refOf(model)}?`,
    content: html`<p>It is deleted, with any copy of rows that was made for it. Every monitor stays as it is.</p>`,
    confirm: 'Discard',
    danger: true,
    action: async () => {
      await post(modelRoute(model, 'discard'));
      navigate('#/monitors', { replace: true });
    },
  });

/** @param {Model} model @param {Impact[]} impacts */
function cautions({ verdict }, impacts) {
  const alarmed = impacts.filter(
    ({ switches, present, proposed }) => switches && proposed?.inAlarm && !present.inAlarm,
  );
  const silenced = impacts.filter(
    ({ switches, present, proposed }) => switches && present.inAlarm && !proposed?.inAlarm,
  );
  const names = (/** @type {Impact[]} */ some) => formatList(some.map(({ name }) => name));
  return [
    verdict.level === 'unreliable' && callout('bad', null, 'Its verdict is “unreliable”. The model’s page says why.'),
    alarmed.length > 0 && callout('bad', null, `It would put ${names(alarmed)} into alarm.`),
    silenced.length > 0 &&
      callout('warn', null, `It would end the alarm of ${names(silenced)}. Make sure that it has not learnt damage.`),
  ].filter(Boolean);
}

/** @param {Model} model @param {Impact[]} impacts */
const impactTable = (model, impacts) =>
  html`${table(
      'Monitors',
      impacts,
      [
        {
          label: 'Monitor',
          cell: ({ monitor, name, from, to }) =>
            html`${nameCell(name, path`#/monitors/${monitor}`)}
              <div><small class="muted">${from ? wholeDates(formatDates(from, to)) : 'no rows yet'}</small></div>`,
        },
        { label: model.candidate ? 'On publishing' : 'Now', cell: (impact) => fate(model, impact) },
        { label: 'Present version', cell: ({ present }) => trialCell(present) },
        { label: 'This version', cell: ({ proposed, refusal }) => (proposed ? trialCell(proposed) : refusal) },
      ],
      { empty: html`<p class="muted">No monitor follows a version of ${model.name}.</p>` },
    )}
    <small class="muted">
      Each version judges the monitor’s recent rows afresh, with its chart and rule. A version looks better on rows that
      it was fitted on.
    </small>`;

/** @param {Model} model @param {Impact} impact */
function fate(model, { monitor, follows, switches, present, proposed }) {
  if (switches) return badge('switches', 'warn');
  if (present.modelVersion === refOf(model)) return badge('uses it', 'good');
  const link = href(path`/monitors/${monitor}/settings`, { model: refOf(model) });
  return html`${nameCell(`stays on ${follows.includes('@') ? follows : present.modelVersion}`)}
  ${proposed && !model.candidate && can('analyse') ? html`<div><a href=${link}>Switch it</a></div>` : nothing}`;
}

/** @param {Trial} trial */
const trialCell = ({ rows, exceeded, extrapolated, episodes, inAlarm }) =>
  rows === 0
    ? 'no row scored'
    : html`${counted(episodes, 'alarm')} ${inAlarm ? badge('in alarm', 'bad') : nothing}
        <div>
          <small class="muted">
            ${formatPercent(exceeded / rows)} above the limit, ${formatPercent(extrapolated / rows)} out of range
          </small>
        </div>`;

export default define('iso-model-review', Review);
