/** What the form starts from: the server's suggestion, and its reasons. */
import { html } from 'lit';
import { get } from '../../client/http.js';
import { suggestionRoute } from '../../client/suggestions.js';
import { channelLabel, withLabels } from '../../ui/channel-names.js';
import { card } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { nameCell, table } from '../../ui/table.js';

/** @import { Dataset } from '../../client/datasets.js' */
/** @import { Bounds } from '../../client/models.js' */
/** @import { Suggestion } from '../../client/suggestions.js' */
/** @import { Form } from './draft.js' */

const ROLES = { confounder: 'Confounder', output: 'Output', covariate: 'Covariate', unused: 'Not used' };

/** The suggestion for a dataset's reference period. A period that allows none, as one does while it is being typed, gets
 * that of the whole dataset: the fit itself will say what is wrong with it.
 * @param {import('lit').ReactiveControllerHost} host @param {() => Dataset | undefined} dataset @param {() => Bounds} period
 * @returns {Resource<Suggestion & { dataset: string }>} */
export const periodSuggestion = (host, dataset, period) =>
  new Resource(host, () => dataset() && [dataset()?.id, period()], {
    load: async (/** @type {[string, Bounds]} */ [id, bounds], signal) => {
      const [whole, part] = [suggestionRoute({ id }), suggestionRoute({ id }, bounds)];
      const ofPart = part === whole ? undefined : await get(part, signal).catch(() => undefined);
      return { ...(ofPart?.request ? ofPart : await get(whole, signal)), dataset: id };
    },
  });

/** @param {Form} form @param {(() => void) | undefined} restore given if the form differs from the suggestion */
export function suggestionCard({ dataset, suggestion: { request, reasons, channels } }, restore) {
  const order = Object.keys(ROLES);
  const sorted = channels.toSorted((a, b) => order.indexOf(a.role) - order.indexOf(b.role));
  const unused = channels.filter(({ role }) => role === 'unused').length;
  return card(
    request ? 'Suggested from the data' : 'No fit can be suggested',
    html`<ul class="reasons">
        ${reasons.map((reason) => html`<li>${withLabels(dataset, reason)}</li>`)}
      </ul>
      <details>
        <summary>
          Why each channel has its role${unused > 0 ? `, and ${unused} ${unused > 1 ? 'are' : 'is'} not used` : ''}
        </summary>
        <p class="muted">These are guesses. A channel that is no output is not watched, so read the list.</p>
        ${table(
          'Suggested roles',
          sorted,
          [
            { label: 'Channel', cell: ({ name }) => nameCell(channelLabel(dataset, name)) },
            { label: 'Role', cell: ({ role }) => ROLES[role] },
            { label: 'Kind', cell: ({ kind }) => kind.replace('-', ' ') },
            { label: 'Why', cell: ({ reason }) => html`<span class="name">${reason}</span>` },
          ],
          { tall: true },
        )}
      </details>`,
    request && restore ? html`<button class="small" @click=${restore}>Back to the suggestion</button>` : undefined,
  );
}
