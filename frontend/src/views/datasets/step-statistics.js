/** The choice of what a join keeps of each channel in a step. */
import { html } from 'lit';
import { channelLabel } from '../../ui/channel-names.js';
import { FieldError } from '../../ui/field-errors.js';
import { nameCell, table } from '../../ui/table.js';

const STATISTICS = {
  mean: 'Mean',
  rms: 'RMS',
  'standard-deviation': 'Standard deviation',
  min: 'Least',
  max: 'Greatest',
  'peak-to-peak': 'Peak-to-peak',
};

/** A box for each channel and statistic, below one that ticks the whole column.
 * @param {import('../../client/datasets.js').Dataset} dataset @param {string} name that of the form's fields */
export function statisticsTable(dataset, name) {
  const labelOf = (/** @type {string | null} */ channel) =>
    channel === null ? 'all channels' : channelLabel(dataset, channel);
  /** @param {Event} event @param {string} statistic */
  const tickAll = (event, statistic) => {
    const { form, checked } = /** @type {HTMLInputElement} */ (event.target);
    for (const box of form?.querySelectorAll('input') ?? [])
      if (box.name === `${name} ${statistic}`) box.checked = checked;
  };
  const columns = Object.entries(STATISTICS).map(([statistic, label]) => ({
    label,
    cell: (/** @type {string | null} */ channel) =>
      html`<input
        type="checkbox"
        aria-label="${label} of ${labelOf(channel)}"
        name=${channel === null ? '' : `${name} ${statistic}`}
        value=${channel ?? ''}
        ?checked=${statistic === 'mean'}
        @change=${channel === null ? (/** @type {Event} */ event) => tickAll(event, statistic) : undefined}
      />`,
  }));
  return html`<details class="statistics">
    <summary>What to keep of each step</summary>
    <p class="muted">A vibration averages to zero. Its RMS or standard deviation says how strong it was.</p>
    ${table(
      `What to keep of ${dataset.name}`,
      [null, ...dataset.channels.map((channel) => channel.name)],
      [{ label: 'Channel', cell: (channel) => nameCell(channel === null ? 'All' : labelOf(channel)) }, ...columns],
      { tall: true },
    )}
  </details>`;
}

/** The request's `statistics`, for the channels that keep more or other than their mean.
 * @param {FormData} form @param {string} name @param {string[]} channels those that are taken */
export const statisticsOf = (form, name, channels) =>
  channels.flatMap((channel) => {
    const keep = Object.keys(STATISTICS).filter((statistic) => form.getAll(`${name} ${statistic}`).includes(channel));
    if (keep.length === 0)
      throw new FieldError(`${name} mean`, `Choose what to keep of “${channel}”, or do not take it.`);
    return keep.join() === 'mean' ? [] : [{ channel, keep }];
  });
