/** The dialogs that move something to another structure, and share a model with one. */
import { html, nothing } from 'lit';
import { navigate } from '../../app/router.js';
import { session } from '../../app/session.js';
import { path, post } from '../../client/http.js';
import { refOf } from '../../client/models.js';
import { Component, define } from '../../ui/component.js';
import { ask, notify } from '../../ui/dialog.js';
import { field, options, textOf } from '../../ui/fields.js';
import { Resource } from '../../ui/resource.js';
import { errorState } from '../../ui/states.js';
import { nameCell, table } from '../../ui/table.js';
import { choicesOf } from './structure-fields.js';
import { allStructures } from './structure-names.js';

/** @import { Placed } from '../../client/structures.js' */

/** All that a move would take along. */
class MovePreview extends Component {
  static properties = { to: {}, request: {} };

  /** @type {Resource<{ things: { kind: string, name: string }[] }>} */
  #moved = new Resource(this, () => this.to && [this.to, this.request], {
    load: ([to, request], signal) => post(path`/structures/${to}/move?dryRun=true`, request, signal),
  });

  constructor() {
    super();
    this.to = '';
    this.request = {};
  }

  render() {
    if (!this.to) return nothing;
    return this.#moved.render(({ things }) =>
      table(
        'What moves',
        things,
        [
          { label: 'What moves', cell: ({ kind }) => kind },
          { label: 'Name', cell: ({ name }) => nameCell(name) },
        ],
        { tall: true },
      ),
    );
  }
}

define('iso-move-preview', MovePreview);

/** Asks for another structure than the thing's own, or says why there is none.
 * @param {Placed} thing @param {{ orNone: boolean }} choice
 * @param {Omit<Parameters<typeof ask>[0], 'content'> & { content: (form: FormData) => unknown }} question */
async function askForOther(thing, { orNone }, question) {
  const inform = (/** @type {unknown} */ content) =>
    ask({ title: question.title, content, confirm: 'Close' }).then(() => false);
  let others;
  try {
    others = choicesOf(await allStructures()).filter(([id]) => id !== thing.structure);
  } catch (error) {
    return inform(errorState(error));
  }
  const limited = session.user?.limited;
  if (orNone && thing.structure && !limited) others.push(['none', 'No structure']);
  if (others.length === 0)
    return inform(html`<p>There is no other structure.${limited ? '' : ' Add one on the overview first.'}</p>`);
  const target = html`<select name="structure" required>
    ${options([['', 'Choose one'], ...others])}
  </select>`;
  return ask({
    ...question,
    content: (/** @type {FormData} */ form) => html`${field('Structure', target)} ${question.content(form)}`,
  });
}

/** Resolves to whether it was done. @param {'dataset' | 'model' | 'monitor' | 'run'} kind @param {Placed & { id: string }} thing */
export function move(kind, thing) {
  const request = { [kind]: thing.id };
  return askForOther(
    thing,
    { orNone: true },
    {
      title: `Move this ${kind}`,
      content: (form) =>
        html`<p>
            Datasets, models, monitors and runs that use each other move together, with their alarms and jobs. Whoever
            may see that structure will see them all.
          </p>
          <iso-move-preview .to=${textOf(form, 'structure') ?? ''} .request=${request}></iso-move-preview>`,
      confirm: 'Move',
      action: async (form) => {
        await post(path`/structures/${textOf(form, 'structure') ?? ''}/move`, request);
        notify('Moved.');
      },
    },
  );
}

/** @param {import('../../client/models.js').ModelHead} model */
export const share = (model) =>
  askForOther(
    model,
    { orNone: false },
    {
      title: `Share ${refOf(model)}`,
      content: () =>
        html`${field('Name', html`<input name="name" required value=${model.name} />`, 'A name that exists there gets its next version, which its monitors may follow.')}
          <p>
            That structure gets its own copy of this version. It shows the model’s estimates, checks and reference
            dates, but not its dataset, author, findings, description or tags.
          </p>`,
      confirm: 'Share',
      action: async (form) => {
        const request = { structure: textOf(form, 'structure'), name: textOf(form, 'name') };
        navigate(path`#/models/${(await post(path`/models/${model.id}/share`, request)).id}`);
      },
    },
  );
