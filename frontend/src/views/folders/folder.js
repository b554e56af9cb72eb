import { html, nothing } from 'lit';
import { navigate } from '../../app/router.js';
import { can, session } from '../../app/session.js';
import { patch, path, post, remove } from '../../client/http.js';
import { LIVE } from '../../client/monitors.js';
import { Action } from '../../ui/action.js';
import { define } from '../../ui/component.js';
import { ask, notify } from '../../ui/dialog.js';
import { inPageWords } from '../../ui/error-words.js';
import { formatAgo, formatBytes, formatCount, formatTime } from '../../ui/format.js';
import { Listing } from '../../ui/listing.js';
import { moreMenu } from '../../ui/menu.js';
import { badge, callout, card, linkButton, pageHeader } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { emptyState } from '../../ui/states.js';
import { actionsColumn, nameCell, nowrap, rowButton, table } from '../../ui/table.js';
import { View } from '../../ui/view.js';
import { structureCrumb } from '../structures/structure-names.js';
import { fileWarnings } from '../upload/file-warnings.js';
import { inFormWords } from '../upload/read-options.js';
import { stateBadges, targetOf, titleOf } from './folder-words.js';

/** @import { Folder, FolderFile } from '../../client/folders.js' */

const STATES = {
  waiting: badge('Waiting'),
  imported: badge('Imported', 'good'),
  refused: badge('Refused', 'bad'),
};

const MOST_NOTES = 5;

/** A watched folder and its import log. */
class FolderView extends View {
  /** @type {Resource<Folder>} */
  #folder = new Resource(this, () => this.#route, { every: LIVE });
  /** @type {Listing<FolderFile>} */
  #files = new Listing(this, () => this.#folder.value && `${this.#route}/files`, { every: LIVE, limit: 50 });
  #changing = new Action(this);

  get #route() {
    return path`/folders/${this.params.id}`;
  }

  /** @param {string} label @param {() => Promise<unknown>} request @param {string} done */
  #button(label, request, done) {
    return html`<button @click=${() => this.#change(request, done)}>${label}</button>`;
  }

  /** @param {() => Promise<unknown>} request @param {string} done */
  #change(request, done) {
    return this.#changing.run(async () => {
      await request();
      notify(done);
      await Promise.all([this.#folder.reload(), this.#files.reload()]);
    });
  }

  render() {
    return this.#folder.render(
      (folder) =>
        html`${this.#header(folder)} ${this.#changing.renderError()}
        ${folder.problem ? callout('bad', 'Nothing is being read', folder.problem) : nothing}
        ${this.#files.items
          ?.filter(({ attention }) => attention)
          .slice(0, MOST_NOTES)
          .map(notesOn)}
        ${card(
          'Import log',
          this.#files.render((files) => this.#log(files)),
          can('analyse') && this.#logButtons(folder),
        )}`,
    );
  }

  /** @param {Folder} folder */
  #header(folder) {
    const { paused, checkedAt } = folder;
    return pageHeader({
      title: titleOf(folder),
      crumbs: [...structureCrumb(folder), [folder.datasetName, targetOf(folder)]],
      badges: stateBadges(folder),
      subtitle: `Watched folder · ${checkedAt ? `looked at ${formatAgo(checkedAt)}` : 'not looked at yet'}`,
      actions: can('analyse') && [
        this.#button(
          paused ? 'Resume' : 'Pause',
          () => patch(this.#route, { paused: !paused }),
          paused ? 'It goes on where it stopped.' : 'Nothing is read until you resume it.',
        ),
        linkButton('Settings', `#${this.#route}/settings`),
        moreMenu([html`<button class="danger" @click=${() => this.#untie(folder)}>Untie</button>`]),
      ],
    });
  }

  /** @param {Folder} folder */
  #logButtons({ refused, warned }) {
    return [
      this.#files.items?.some(({ state, gone }) => state === 'refused' && !gone)
        ? this.#button('Retry refused files', () => post(`${this.#route}/retry`), 'They will be tried again.')
        : nothing,
      refused + warned > 0
        ? this.#button('Dismiss', () => post(`${this.#route}/dismiss`), 'They stay in the log.')
        : nothing,
    ];
  }

  /** @param {FolderFile[]} files */
  #log(files) {
    /** @param {FolderFile} file */
    const readAgain = ({ name }) =>
      this.#change(() => post(`${this.#route}/retry`, { file: name }), 'It will be read from its start.');
    return table(
      'Import log',
      files,
      [
        { label: 'File', cell: ({ name, gone }) => html`${nameCell(name)} ${gone ? badge('gone') : nothing}` },
        { label: 'Outcome', cell: outcomeOf },
        { label: 'New rows', numeric: true, cell: ({ added }) => formatCount(added) },
        { label: 'Equal', numeric: true, minor: true, cell: ({ duplicates }) => formatCount(duplicates) },
        { label: 'Conflicting', numeric: true, cell: ({ conflicts }) => formatCount(conflicts) },
        { label: 'Read', numeric: true, minor: true, cell: shareRead },
        { label: 'Changed', cell: ({ changedAt }) => nowrap(formatTime(changedAt)) },
        actionsColumn((file) => [
          file.state === 'refused' || file.warnings.length > 0
            ? rowButton('Notes', file.name, () => ask({ title: 'Notes', content: notesOn(file), confirm: 'Close' }))
            : nothing,
          can('analyse') && !file.gone ? rowButton('Read again', file.name, () => readAgain(file)) : nothing,
        ]),
      ],
      { empty: emptyState('No files yet', 'Each file that matches the pattern gets a line here.') },
    );
  }

  /** @param {Folder} folder */
  #untie(folder) {
    return ask({
      title: `Untie ${titleOf(folder)}?`,
      content: html`<p>
        The files and their rows stay, and the import log is deleted.
        ${session.user?.limited ? 'It may take an analyst who is not limited to structures to tie it again.' : nothing}
      </p>`,
      confirm: 'Untie it',
      danger: true,
      action: async () => {
        await remove(this.#route);
        navigate(targetOf(folder));
      },
    });
  }
}

/** @param {FolderFile} file */
const outcomeOf = ({ state, message }) =>
  html`${STATES[state]} ${state === 'waiting' ? html`<small class="muted">${message}</small>` : nothing}`;

/** @param {FolderFile} file */
const shareRead = ({ bytesRead, size }) =>
  nowrap(bytesRead < size ? `${formatBytes(bytesRead)} of ${formatBytes(size)}` : formatBytes(size));

/** @param {FolderFile} file */
const notesOn = ({ name, state, message, warnings }) => [
  state === 'refused' ? callout('bad', `${name} was refused`, inFormWords(inPageWords(message ?? ''))) : nothing,
  fileWarnings(`Notes from reading ${name}`, warnings),
];

export default define('iso-folder', FolderView);
