/** The form's choice of outputs and confounders. */
import { html, nothing } from 'lit';
import { Duration } from 'luxon';
import { conditionsOf, namesWithRole } from '../../client/suggestions.js';
import { breakable } from '../../ui/breakable.js';
import { channelTitle } from '../../ui/channel-names.js';
import { checkbox, field, numberInput, searchBox, select } from '../../ui/fields.js';
import { formatPercent, formatRange, hoursToIso } from '../../ui/format.js';
import { icon } from '../../ui/icons.js';
import { card } from '../../ui/parts.js';

/** @import { Channel } from '../../client/datasets.js' */
/** @import { Confounder } from '../../client/models.js' */
/** @import { Form } from './draft.js' */

const MOST_CONFOUNDERS = 3;

/** @param {Form} form @param {string} filter @param {(filter: string) => void} onFilter */
export function outputsCard(form, filter, onFilter) {
  const { dataset, suggestion, draft, change } = form;
  const free = dataset.channels.filter(({ name }) => draft.confounders.every(({ channel }) => channel !== name));
  const likely = new Set(namesWithRole(suggestion, 'output'));
  const shown = free
    .filter(({ name, label }) => `${name} ${label ?? ''}`.toLowerCase().includes(filter.toLowerCase()))
    .sort((a, b) => Number(likely.has(b.name)) - Number(likely.has(a.name)));
  const set = (/** @type {string[]} */ names) =>
    change({ outputs: free.map(({ name }) => name).filter((name) => names.includes(name)) });
  const hidden = draft.outputs.filter((output) => shown.every(({ name }) => name !== output));
  return card(
    `Outputs: ${draft.outputs.length} of ${free.length}`,
    html`<p class="muted">What the structure does: frequencies, displacements, strains, tilts, seepage.</p>
      ${channelChoices(form, 'Outputs', shown, draft.outputs, set)}`,
    html`${free.length > 12 ? searchBox('Filter channels', filter, onFilter) : nothing}
      <button type="button" class="quiet small" @click=${() => set([...hidden, ...shown.map(({ name }) => name)])}>
        All
      </button>
      <button type="button" class="quiet small" @click=${() => set(hidden)}>None</button>`,
  );
}

/** A check box for each channel, with what the suggestion makes of it.
 * @param {Form} form @param {string} label @param {Channel[]} channels @param {string[]} chosen
 * @param {(chosen: string[]) => void} onChange */
export function channelChoices({ dataset, suggestion }, label, channels, chosen, onChange) {
  const roles = new Map(suggestion.channels.map((channel) => [channel.name, channel]));
  const boxes = channels.map(({ name, missing }) => {
    const { kind = 'instrument', role, reason } = roles.get(name) ?? {};
    const condition = kind !== 'instrument' && kind !== 'uninformative';
    const gaps = missing >= dataset.rows / 100 ? `in ${formatPercent(1 - missing / dataset.rows)} of rows` : '';
    const remark = condition ? kind.replace('-', ' ') : role === 'unused' ? reason : label === 'Outputs' ? gaps : kind;
    const doubtful = chosen.includes(name) && (label === 'Outputs' ? role !== 'output' : !condition);
    return checkbox(
      html`${breakable(channelTitle(dataset, name))}
      ${remark ? html`<small class=${doubtful ? 'text-warn' : 'muted'}>${remark}</small>` : nothing}`,
      chosen.includes(name),
      (wanted) => onChange(wanted ? [...chosen, name] : chosen.filter((other) => other !== name)),
    );
  });
  const long = channels.some(({ name }) => name.length > 22);
  return html`<div class="choices ${long ? 'long' : ''}" role="group" aria-label=${label}>
    ${boxes.length > 0 ? boxes : html`<span class="muted">No channel matches.</span>`}
  </div>`;
}

/** @param {Form} form @param {unknown} help the control that ranks the candidates */
export function confoundersCard(form, help) {
  const { dataset, suggestion, draft, change } = form;
  const add = () => {
    const taken = [...draft.outputs, ...draft.confounders.map(({ channel }) => channel)];
    const names = [...conditionsOf(suggestion), ...dataset.channels.map(({ name }) => name)];
    const next = names.find((name) => !taken.includes(name));
    const added = next ? { channel: next } : { channel: draft.confounders[0].channel, lag: 'auto' };
    change({ confounders: [...draft.confounders, added] });
  };
  return card(
    'Confounders',
    html`<p class="muted">
        The main condition, usually a temperature or a water level. It may bend the outputs’ means, and change their
        scatter too.
      </p>
      <div class="stack">
        ${draft.confounders.length === 0 ? firstConfounder(form) : draft.confounders.map((_, index) => confounderRow(form, index))}
        ${
          draft.confounders.length > 0 && draft.confounders.length < MOST_CONFOUNDERS
            ? html`<div>
                <button type="button" class="small" @click=${add}>${icon('plus')} Add a confounder</button>
              </div>`
            : nothing
        }
      </div>`,
    help,
  );
}

/** @param {Form} form */
const firstConfounder = ({ dataset, change }) =>
  field(
    'Confounder',
    select(
      [
        ['', 'Choose a channel'],
        ...dataset.channels.map(({ name }) => /** @type {[string, string]} */ ([name, channelTitle(dataset, name)])),
      ],
      '',
      (channel) => change({ confounders: [{ channel }] }),
    ),
  );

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
        dataset.channels.map(({ name }) => [name, channelTitle(dataset, name)]),
        channel,
        (channel) => set({ channel }),
      ),
      `${formatRange(min, max)} ${unit ?? ''}`,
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
