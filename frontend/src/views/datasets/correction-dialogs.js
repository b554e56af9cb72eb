/** The dialogs that make and undo a correction. Each tells whether it has changed anything. */
import { html, nothing } from 'lit';
import { correct, correctionsRoute } from '../../client/corrections.js';
import { get, path, remove, withQuery } from '../../client/http.js';
import { channelChoices, channelUnit } from '../../ui/channel-names.js';
import { ask } from '../../ui/dialog.js';
import { FieldError } from '../../ui/field-errors.js';
import { field, numberOf, select, textOf } from '../../ui/fields.js';
import { formatTime, toIso, withUnit } from '../../ui/format.js';
import { periodFields, timeField } from '../../ui/time-field.js';
import { describeCorrection } from './correction-words.js';

/** @import { Correction, CorrectionRequest } from '../../client/corrections.js' */
/** @import { Dataset } from '../../client/datasets.js' */

const ACTIONS = { invalid: 'Mark the values invalid', offset: 'Add an offset', replace: 'Replace the values' };

/** @param {Dataset} dataset @param {Partial<CorrectionRequest>} [proposed] */
export function askCorrection(dataset, proposed = {}) {
  /** @type {Partial<CorrectionRequest> & Pick<CorrectionRequest, 'channel' | 'action'>} */
  const draft = { action: 'invalid', ...proposed, channel: proposed.channel ?? dataset.channels[0].name };
  const valueField = () =>
    field(
      withUnit(draft.action === 'offset' ? 'Offset' : 'New value', channelUnit(dataset, draft.channel)),
      html`<input name="value" type="number" step="any" required value=${draft.value ?? nothing} />`,
    );
  return ask({
    title: 'Add a correction',
    content: () =>
      html`${channelField(dataset, draft)}
        ${field(
          'Action',
          select(ACTIONS, draft.action, (action) => Object.assign(draft, { action })),
        )}
        ${periodFields(['From', 'To'], draft, (period) => Object.assign(draft, period), { required: ['from'] })}
        <small class="muted">
          Without an end it covers
          ${draft.action === 'replace' ? 'only the second at its start' : 'all later rows, also those yet to come'}. The
          values as sent are kept.
        </small>
        ${draft.action === 'invalid' ? nothing : valueField()} ${commentField(draft.comment)}`,
    confirm: 'Save correction',
    action: async (form) => {
      const from = String(form.get('from'));
      const to = draft.to ?? (draft.action === 'replace' ? await endOfSecond(dataset, from) : undefined);
      await correct(dataset.id, { ...draft, to, value: numberOf(form, 'value'), comment: textOf(form, 'comment') });
    },
  });
}

/** @param {{ dataset: string, channel?: string, from?: string }} subject */
export async function askMute({ dataset: id, channel, from }) {
  /** @type {Dataset} */
  const dataset = await get(path`/datasets/${id}`);
  const draft = { channel: channel ?? dataset.channels[0].name, from: from ?? dataset.end ?? undefined };
  return ask({
    title: 'Mute this channel',
    content: () =>
      html`<p>
          Its values count as missing from this time on, until the correction is undone. They are still stored. A
          monitor goes on judging its other outputs, but can judge nothing without its confounder.
        </p>
        ${channelField(dataset, draft)}
        ${timeField('From', draft.from, (from) => (draft.from = from), { name: 'from', required: true })}
        ${commentField()}`,
    confirm: 'Mute',
    action: (form) =>
      correct(id, { ...draft, from: String(form.get('from')), action: 'invalid', comment: textOf(form, 'comment') }),
  });
}

/** @param {Dataset} dataset @param {import('../../client/corrections.js').Finding} finding rows with a wrong time */
export const askRowsInvalid = ({ id, channels }, { from, to, message }) =>
  ask({
    title: 'Mark these rows invalid?',
    content: html`<p>${message} Every channel gets a correction, so that no fit, run or monitor reads their values.</p>
      ${commentField('A wrong clock.')}`,
    confirm: 'Mark invalid',
    action: async (form) => {
      const rows = { from, to: toIso(Date.parse(to) + 1), comment: textOf(form, 'comment') };
      for (const { name } of channels) await correct(id, { ...rows, channel: name, action: 'invalid' });
    },
  });

/** @param {Dataset} dataset @param {Correction} correction */
export const askUndo = (dataset, correction) =>
  ask({
    title: 'Undo this correction?',
    content: html`<p>${describeCorrection(dataset, correction)}.</p>
      <p>Monitors score its rows again, so alarms may return. Models and runs stay as they are.</p>`,
    confirm: 'Undo',
    action: () => remove(correctionsRoute(dataset.id) + path`/${correction.id}`),
  });

/** @param {string | null} [comment] */
export const commentField = (comment) =>
  field('Comment', html`<input name="comment" maxlength="4000" value=${comment ?? nothing} />`);

/** @param {Dataset} dataset @param {{ channel: string }} draft */
const channelField = (dataset, draft) =>
  field(
    'Channel',
    select(channelChoices(dataset), draft.channel, (channel) => (draft.channel = channel)),
  );

/** A mistyped time would otherwise replace nothing, unseen. @param {Dataset} dataset @param {string} from */
async function endOfSecond({ id }, from) {
  const to = toIso(Date.parse(from) + 1000);
  const { items } = await get(withQuery(path`/datasets/${id}/rows`, { from, to, limit: 1 }));
  if (items.length === 0) throw new FieldError('from', `There is no row at ${formatTime(from, { exact: true })}.`);
  return to;
}
