import { html, nothing } from 'lit';
import { href, navigate } from '../../app/router.js';
import { extentOf } from '../../charts/range.js';
import { get, getPages, path, post, withQuery } from '../../client/http.js';
import { refOf } from '../../client/models.js';
import { placeOf } from '../../client/structures.js';
import { Action } from '../../ui/action.js';
import { define } from '../../ui/component.js';
import { checkbox } from '../../ui/fields.js';
import { counted, formatPeriod, formatTime, toIso } from '../../ui/format.js';
import { callout, pageHeader } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { periodFields } from '../../ui/time-field.js';
import { View } from '../../ui/view.js';
import { referenceDates } from '../models/model-table.js';
import { doubtsWithin, lastingAlarm, onsetOf } from './doubtful-periods.js';

/** @import { Model } from '../../client/models.js' */
/** @import { Monitor } from '../../client/monitors.js' */
/** @import { History } from './doubtful-periods.js' */

/** `keepable` says whether the model's reference rows are on this server, and have times.
 * @typedef {History & { model: Model, levels: { rowTime: string }[], keepable: boolean, waiting: Model[] }} Subject */

/** Fits a candidate for a monitor's next model. The query holds `from`, `to`, `alone`, and the doubts to `include`. */
class Refit extends View {
  /** @type {Resource<Subject>} */
  #subject = new Resource(this, () => this.params.id, { load: loadSubject });
  #fitting = new Action(this);

  render() {
    return this.#subject.render(
      (subject) =>
        html`${pageHeader({
          title: `Refit ${refOf(subject.model)}`,
          crumbs: [
            ['Monitors', '#/monitors'],
            [subject.monitor.name, path`#/monitors/${subject.monitor.id}`],
          ],
          subtitle: 'Fits a candidate with the same settings. No monitor uses it until you publish it.',
        })}
        ${this.#form(subject)}`,
    );
  }

  /** @param {Subject} subject */
  #form(subject) {
    const { monitor, model, keepable, waiting } = subject;
    const keep = keepable && !this.query.has('alone');
    const offered = offeredPeriod(subject, keep);
    const from = this.query.get('from') ?? toIso(offered.from);
    const to = this.query.get('to') ?? toIso(offered.to);
    const doubts = doubtsWithin(subject, Date.parse(from), Date.parse(to));
    const included = this.query.getAll('include');
    const empty = !(Date.parse(from) < Date.parse(to));
    const submit = this.#fitting.onSubmit(async () => {
      const exclude = doubts.filter(({ key }) => !included.includes(key)).flatMap(({ periods }) => periods);
      const request = { from, to, exclude, keepReference: keep, candidate: true };
      const job = await post(path`/monitors/${monitor.id}/refit`, request);
      navigate(href(path`/jobs/${job.id}`, { open: true }));
    });
    const leaveOut = (/** @type {string} */ key, /** @type {boolean} */ out) =>
      this.setQuery({ include: out ? included.filter((other) => other !== key) : [...included, key] });
    return html`<form class="card stack narrow" @submit=${submit}>
      ${waiting.map((candidate) => callout('info', null, html`<a href=${path`#/models/${candidate.id}/review`}>${refOf(candidate)}</a> is waiting to be published or discarded.`))}
      ${
        keepable
          ? checkbox(
              `Keep the reference period, ${referenceDates(model.reference)}, and add the new one`,
              keep,
              (checked) => this.setQuery({ alone: checked ? null : true }),
            )
          : nothing
      }
      ${keep ? nothing : forgetting(subject)}
      <fieldset class="stack">
        <legend>New period, in which the structure was healthy</legend>
        ${periodFields(['From', 'To'], { from, to }, (period) => this.setQuery({ from: period.from ?? null, to: period.to ?? null }))}
      </fieldset>
      ${empty ? callout('warn', null, 'This period holds no readings. Choose another, or wait for more.') : nothing}
      ${sensorAdvice(subject)}
      ${doubts.map(
        ({ key, label, periods, risk }) =>
          html`<div>
              ${checkbox(`Leave out ${label}`, !included.includes(key), (out) => leaveOut(key, out))}
              <small class="muted">${periodList(periods)}</small>
            </div>
            ${included.includes(key) ? callout('warn', null, risk) : nothing}`,
      )}
      ${this.#fitting.renderError()}
      <div class="row end">
        <button class="primary" ?disabled=${empty} aria-busy=${this.#fitting.busy}>Fit a candidate</button>
      </div>
    </form>`;
  }
}

/** @param {string} id @param {AbortSignal} signal @returns {Promise<Subject>} */
async function loadSubject(id, signal) {
  const all = async (/** @type {string} */ route) => (await getPages(route, signal)).items;
  /** @type {Monitor} */
  const monitor = await get(path`/monitors/${id}`, signal);
  const [model, readings, alarms, pauses, levels, datasets, versions] = await Promise.all([
    get(path`/models/${monitor.modelInUse.id}`, signal),
    get(path`/datasets/${monitor.dataset}`, signal),
    all(path`/monitors/${id}/alarms`),
    all(path`/monitors/${id}/pauses`),
    all(path`/monitors/${id}/accepted-levels`),
    all(withQuery('/datasets', { structure: placeOf(monitor) })),
    all(withQuery('/models', { name: monitor.modelInUse.name, structure: placeOf(monitor) })),
  ]);
  const { referenceDataset, sources, reference } = /** @type {Model} */ (model);
  const here = (/** @type {{ dataset: { id: string } }} */ origin) =>
    datasets.some(({ id }) => id === origin.dataset.id);
  const keepable = !!reference.end && (!!referenceDataset || (sources.length > 0 && sources.every(here)));
  return {
    monitor,
    model,
    readings,
    alarms,
    pauses,
    levels,
    keepable,
    waiting: versions.filter(({ candidate }) => candidate),
  };
}

/** What the model has not seen yet, up to an open alarm, so that accepting it unread learns no damage.
 * @param {Subject} subject @param {boolean} keep */
function offeredPeriod(subject, keep) {
  const { model, readings, alarms } = subject;
  const extent = extentOf(readings);
  const unseen = keep ? Date.parse(model.reference.end ?? '') + 1000 : -Infinity;
  const alarm = lastingAlarm(alarms);
  // The fields hold whole seconds, and the period must still include its last row.
  const from = Math.floor(Math.max(extent.from, unseen) / 1000) * 1000;
  return {
    from,
    to: Math.max(from, alarm ? Math.floor(onsetOf(alarm, subject) / 1000) * 1000 : Math.ceil(extent.to / 1000) * 1000),
  };
}

/** @param {Subject} subject */
const forgetting = ({ model, keepable }) =>
  callout(
    'warn',
    'The candidate will know only the new period',
    `${keepable ? '' : 'The model’s reference rows are not on this server, or have no times. '}It forgets ${referenceDates(model.reference)}, and weather that the new period lacks can then raise false alarms.`,
  );

/** A replaced sensor looks like an alarm that does not end, or hides in an accepted level or a pause.
 * @param {Subject} subject */
function sensorAdvice({ alarms, levels, pauses, readings }) {
  const alarm = lastingAlarm(alarms);
  const level = levels.at(-1);
  const signs = [
    alarm &&
      `A ${alarm.kind} alarm has been open since ${formatTime(alarm.start)}; the period offered ends just before.`,
    level && `A changed level was accepted at ${formatTime(level.rowTime)}.`,
    pauses.length > 0 && 'The monitor has been paused.',
  ].filter(Boolean);
  if (signs.length === 0) return nothing;
  return callout(
    'warn',
    'Was a sensor replaced?',
    html`${signs.join(' ')} If a sensor was replaced then and has no correction, the earlier rows are the old sensor’s,
      and a refit will not mend that.
      <a href=${path`#/datasets/${readings.id}`}>Correct the sensor in the readings</a> instead, which keeps the model.`,
  );
}

/** @param {{ from: string, to: string }[]} periods */
function periodList(periods) {
  const named = periods.slice(-3).map(({ from, to }) => formatPeriod(from, to));
  return [...(periods.length > 3 ? [counted(periods.length - 3, 'earlier one')] : []), ...named].join('; ');
}

export default define('iso-refit', Refit);
