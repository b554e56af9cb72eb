/** The dialogs that change a monitor. */
import { html } from 'lit';
import { navigate } from '../../app/router.js';
import { getPages, path, post, remove } from '../../client/http.js';
import { ask, confirmDelete } from '../../ui/dialog.js';
import { field, textOf } from '../../ui/fields.js';
import { formatList, formatTime } from '../../ui/format.js';
import { callout } from '../../ui/parts.js';
import { errorState } from '../../ui/states.js';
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

/** @typedef {{ kind: string, name: string | null, createdBy: string }} Dependent a webhook or token; an admin sees its name */

/** @param {Monitor} monitor */
export async function deleteMonitor({ id, name, openAlarms }) {
  /** @type {Dependent[]} */
  let dependents;
  try {
    dependents = (await getPages(path`/monitors/${id}/dependents`)).items;
  } catch (error) {
    return ask({ title: 'The monitor cannot be deleted just now', content: errorState(error), confirm: 'Close' });
  }
  const named = dependents.map(({ kind, name, createdBy }) =>
    name ? `the ${kind} “${name}”` : `a ${kind} made by ${createdBy}`,
  );
  return confirmDelete(
    `the monitor “${name}”`,
    [
      'Its scores and alarms will be gone. Its readings stay, as a dataset.',
      named.length > 0 ? `Deleted with it: ${formatList(named)}.` : '',
      openAlarms > 0 ? 'Webhooks are told that its open alarms have closed.' : '',
    ].join(' '),
    async () => {
      await remove(path`/monitors/${id}`);
      navigate('#/monitors');
    },
  );
}
