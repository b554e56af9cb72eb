/** The dialogs that change a monitor. */
import { html, nothing } from 'lit';
import { preferences } from '../../app/preferences.js';
import { href, navigate } from '../../app/router.js';
import { path, post, remove } from '../../client/http.js';
import { ask, confirmDelete } from '../../ui/dialog.js';
import { field, formCheckbox, textOf } from '../../ui/fields.js';
import { formatList, formatTime, fromLocalInput, toLocalInput } from '../../ui/format.js';
import { callout } from '../../ui/parts.js';
import { leadingOutputs } from '../control-chart/episodes.js';

/** @import { Alarm, Monitor } from '../../client/monitors.js' */

/** @param {Monitor} monitor */
export const pause = ({ id, name }) =>
  ask({
    title: `Pause ${name}?`,
    content: html`<p>Readings are still stored, but raise no alarm until you resume.</p>
      ${field('Reason', html`<input name="comment" />`, 'Optional, such as works on the structure.')}`,
    confirm: 'Pause',
    action: (form) => post(path`/monitors/${id}/pause`, { comment: textOf(form, 'comment') }),
  });

/** @param {Monitor} monitor @param {Alarm | undefined} drift its open drift alarm */
export const acceptLevel = ({ id, lastRow }, drift) =>
  ask({
    title: 'Accept the present level?',
    content: html`<p>
        Drift will be judged from the level at ${formatTime(lastRow)}.
        ${drift ? `That closes the drift alarm for ${formatList(leadingOutputs(drift))}.` : ''} The model stays as it
        is.
      </p>
      ${callout('warn', null, 'Accept only a change whose cause is known to be harmless. This cannot be undone.')}
      ${field('Reason', html`<textarea name="comment" rows="3" required></textarea>`, 'Kept with your name.')}`,
    confirm: 'Accept',
    action: (form) => post(path`/monitors/${id}/accepted-levels`, { comment: textOf(form, 'comment') }),
  });

/** @param {Monitor} monitor @param {import('../../charts/types.js').Range} shown the period offered @param {Alarm[]} alarms */
export function refit({ id, model, modelInUse }, shown, alarms) {
  const structural = alarms.filter(({ kind, withdrawn }) => kind === 'structural' && !withdrawn);
  // The period offered stops short of an alarm that is still open, so that accepting it unread learns no damage.
  const alarmed = Date.parse(
    alarms.find(({ open, kind }) => open && ['structural', 'drift'].includes(kind))?.start ?? '',
  );
  const last = alarmed > shown.from ? Math.min(alarmed, shown.to) : shown.to;
  // The inputs hold whole seconds, and the period must still include its last row.
  const ends = { from: shown.from, to: Math.ceil(last / 1000) * 1000 };
  const input = (/** @type {'from' | 'to'} */ name) =>
    html`<input name=${name} type="datetime-local" step="1" required value=${toLocalInput(ends[name])} />`;
  const takesOver = model.endsWith('@latest')
    ? 'This monitor follows the latest version, so it will use the new one at once.'
    : `This monitor stays on ${model} until you change that.`;
  ask({
    title: `Refit ${modelInUse.name}`,
    content: html`<p>Fits the model’s next version on this monitor’s readings, with the same settings. ${takesOver}</p>
      ${callout('warn', null, 'Choose only a period in which the structure was healthy. Damage in it is learnt as normal.')}
      <div class="fields">
        ${field(`From (${preferences.zone})`, input('from'))} ${field(`To (${preferences.zone})`, input('to'))}
      </div>
      ${structural.length > 0 ? formCheckbox('Leave out the structural episodes', 'exclude') : nothing}`,
    confirm: 'Refit',
    action: async (form) => {
      const [from, to] = ['from', 'to'].map((name) => fromLocalInput(textOf(form, name)));
      const episodes = structural.map(({ start, end }) => ({ from: start, to: end ?? to }));
      const exclude = episodes.filter((episode) => Date.parse(episode.from ?? '') < Date.parse(episode.to ?? ''));
      const job = await post(path`/monitors/${id}/refit`, {
        from,
        to,
        exclude: form.has('exclude') ? exclude : undefined,
      });
      navigate(href(path`/jobs/${job.id}`, { open: true }));
    },
  });
}

/** @param {Monitor} monitor */
export const deleteMonitor = ({ id, name }) =>
  confirmDelete(
    `the monitor “${name}”`,
    'Its scores and alarms will be gone. Its readings stay, as a dataset.',
    async () => {
      await remove(path`/monitors/${id}`);
      navigate('#/monitors');
    },
  );
