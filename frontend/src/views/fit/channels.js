/** The form's choice of outputs and confounders. */
import { html, nothing } from 'lit';
import { Duration } from 'luxon';
import { breakable } from '../../ui/breakable.js';
import { checkbox, field, numberInput, searchBox, select } from '../../ui/fields.js';
import { formatNumber, formatPercent, hoursToIso, withUnit } from '../../ui/format.js';
import { icon } from '../../ui/icons.js';
import { card } from '../../ui/parts.js';
import { likelyTemperature, unlikelyOutputs } from '../datasets/channel-kinds.js';

/** @import { Confounder } from '../../client/models.js' */
/** @import { Form } from './draft.js' */

const MOST_CONFOUNDERS = 3;

/** @param {Form} form @param {string} filter @param {(filter: string) => void} onFilter */
export function outputsCard({ dataset, draft, change }, filter, onFilter) {
  const free = dataset.channels.filter(({ name }) => draft.confounders.every(({ channel }) => channel !== name));
  const unlikely = unlikelyOutputs(dataset);
  const shown = free
    .filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()))
    .sort((a, b) => Number(unlikely.has(a.name)) - Number(unlikely.has(b.name)));
  /** @param {typeof free} channels @param {boolean} wanted */
  const set = (channels, wanted) =>
    change({
      outputs: free
        .filter((channel) => (channels.includes(channel) ? wanted : draft.outputs.includes(channel.name)))
        .map(({ name }) => name),
    });
  const boxes = shown.map((channel) => {
    const { name, unit, missing } = channel;
    const gaps = missing >= dataset.rows / 100 ? `${formatPercent(missing / dataset.rows)} missing` : '';
    const remark = unlikely.get(name)?.reason ?? gaps;
    const style = draft.outputs.includes(name) ? 'text-warn' : 'muted';
    return checkbox(
      html`${breakable(withUnit(name, unit))}
      ${remark ? html`<small class="nowrap ${style}">${remark}</small>` : nothing}`,
      draft.outputs.includes(name),
      (wanted) => set([channel], wanted),
    );
  });
  return card(
    `Outputs: ${draft.outputs.length} of ${free.length}`,
    html`<p class="muted">
        What the structure does: frequencies, strains, tilts. Channels that look like weather or traffic come last, and
        start unticked.
      </p>
      <div class="choices ${free.some(({ name }) => name.length > 22) ? 'long' : ''}" role="group" aria-label="Outputs">
        ${boxes.length > 0 ? boxes : html`<span class="muted">No channel matches.</span>`}
      </div>`,
    html`${free.length > 12 ? searchBox('Filter channels', filter, onFilter) : nothing}
      <button type="button" class="quiet small" @click=${() => set(shown, true)}>All</button>
      <button type="button" class="quiet small" @click=${() => set(shown, false)}>None</button>`,
  );
}

/** @param {Form} form @param {unknown} help the control that ranks the candidates */
export function confoundersCard(form, help) {
  const { dataset, draft, change } = form;
  const add = () => {
    const taken = [...draft.outputs, ...draft.confounders.map(({ channel }) => channel)];
    const spare = dataset.channels.filter(({ name }) => !taken.includes(name));
    const next = likelyTemperature(spare) ?? spare[0];
    const added = next ? { channel: next.name } : { channel: draft.confounders[0].channel, lag: 'auto' };
    change({ confounders: [...draft.confounders, added] });
  };
  return card(
    'Confounders',
    html`<p class="muted">
        What changes the outputs without any damage, usually a temperature. A lag allows for a structure that warms
        slowly.
      </p>
      <div class="stack">
        ${draft.confounders.map((_, index) => confounderRow(form, index))}
        ${
          draft.confounders.length < MOST_CONFOUNDERS
            ? html`<div>
                <button type="button" class="small" @click=${add}>${icon('plus')} Add a confounder</button>
              </div>`
            : nothing
        }
      </div>`,
    help,
  );
}

/** @param {Form} form @param {number} index */
function confounderRow({ dataset, draft: { confounders }, change }, index) {
  const { channel, lag, scale } = confounders[index];
  const which = index === 0 ? '' : ` ${index + 1}`;
  const set = (/** @type {Partial<Confounder>} */ changes) =>
    change({ confounders: confounders.with(index, { ...confounders[index], ...changes }) });
  const { min, max, unit } = dataset.channels.find(({ name }) => name === channel) ?? {};
  const hours = lag && lag !== 'auto' ? Duration.fromISO(lag).as('hours') : 0;
  const lags = { none: undefined, auto: 'auto', given: 'PT6H' };
  return html`<div class="confounder">
    ${field(
      `Confounder${which}`,
      select(
        dataset.channels.map(({ name, unit }) => [name, withUnit(name, unit)]),
        channel,
        (channel) => set({ channel }),
      ),
      `${formatNumber(min)} to ${formatNumber(max)} ${unit ?? ''}`,
    )}
    ${
      dataset.timed
        ? field(
            `Lag${which}`,
            select(
              { none: 'None', auto: 'Tuned', given: 'Given' },
              hours ? 'given' : lag === 'auto' ? lag : 'none',
              (kind) => set({ lag: lags[/** @type {keyof typeof lags} */ (kind)] }),
            ),
          )
        : nothing
    }
    ${
      hours
        ? field(
            `Hours${which}`,
            numberInput(hours, (value) => set({ lag: value ? hoursToIso(value) : undefined }), {
              min: 0,
            }),
          )
        : nothing
    }
    ${
      index === 0
        ? nothing
        : html`${field(
              `Scale${which}`,
              numberInput(scale, (scale) => set({ scale }), { placeholder: 'tuned', min: 0 }),
              '× bandwidth',
            )}
            <button
              type="button"
              class="quiet small"
              aria-label="Remove confounder${which}"
              @click=${() => change({ confounders: confounders.toSpliced(index, 1) })}
            >
              ${icon('close')}
            </button>`
    }
  </div>`;
}
