import { html, nothing } from 'lit';
import { IANAZone } from 'luxon';
import { preferences } from '../../app/preferences.js';
import { href } from '../../app/router.js';
import { can, session } from '../../app/session.js';
import { path } from '../../client/http.js';
import { define } from '../../ui/component.js';
import { moreMenu } from '../../ui/menu.js';
import { pageHeader, tabs } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { View } from '../../ui/view.js';
import { recipientsTab } from '../notifications/recipients.js';
import { reportsTab } from '../reports/reports.js';
import { deleteStructure, editStructure } from './structure-dialogs.js';
import './today.js';

/** @import { Structure } from '../../client/structures.js' */

/** @type {[key: string, label: string, needs: import('../../app/session.js').Permission, content: (structure: Structure, query: URLSearchParams) => unknown][]} */
const TABS = [
  [
    'today',
    'Today',
    'read',
    ({ id }) => html`<iso-structure-today class="stack" .structure=${id}></iso-structure-today>`,
  ],
  ['recipients', 'Recipients', 'analyse', recipientsTab],
  ['reports', 'Reports', 'read', reportsTab],
];

class StructureView extends View {
  /** @type {Resource<Structure>} */
  #structure = new Resource(this, () => this.#route);

  get #route() {
    return path`/structures/${this.params.id}`;
  }

  render() {
    const offered = TABS.filter(([, , needs]) => can(needs));
    const [current, , , content] = offered.find(([key]) => key === this.query.get('tab')) ?? offered[0];
    const labels = Object.fromEntries(offered.map(([key, label]) => [key, label]));
    return this.#structure.render(
      (structure) =>
        html`${this.#header(structure)}
        ${offered.length > 1 ? tabs(labels, current, (tab) => href(this.#route, { tab })) : nothing}
        ${content(structure, this.query)}`,
    );
  }

  /** @param {Structure} structure */
  #header(structure) {
    const { name, owner, description, timeZone } = structure;
    const analyst = can('analyse');
    const edit = async () => (await editStructure(structure)) && this.#structure.reload();
    const localTimes = html`<button @click=${() => (preferences.zone = timeZone)}>Show its local times</button>`;
    return pageHeader({
      title: name,
      crumbs: session.user?.limited ? undefined : [['Overview', '#/']],
      subtitle: html`${owner ? `${owner} · ` : ''}Time zone
      ${timeZone}${description ? html`<span class="structure-description">${description}</span>` : nothing}`,
      actions: [
        preferences.zone === timeZone || !IANAZone.isValidZone(timeZone) ? nothing : localTimes,
        moreMenu([
          analyst && html`<button @click=${edit}>Edit</button>`,
          analyst &&
            !session.user?.limited &&
            html`<button class="danger" @click=${() => deleteStructure(structure)}>Delete</button>`,
        ]),
      ],
    });
  }
}

export default define('iso-structure', StructureView);
