/** The names of structures, wherever a thing gives only the id. */
import { html, nothing } from 'lit';
import { router } from '../../app/router.js';
import { session } from '../../app/session.js';
import { getPages, path } from '../../client/http.js';
import { Component, define } from '../../ui/component.js';
import { Resource } from '../../ui/resource.js';

/** @import { Placed, Structure } from '../../client/structures.js' */

/** @type {Promise<Structure[]> | undefined} */
let known;

export const forgetStructures = () => void (known = undefined);
router.addEventListener('change', forgetStructures);
session.addEventListener('change', forgetStructures);

/** The reader's structures. One request serves all elements of a view. @returns {Promise<Structure[]>} */
export function allStructures() {
  known ??= getPages('/structures').then(
    ({ items }) => items,
    (error) => {
      forgetStructures();
      throw error;
    },
  );
  return known;
}

/** An element that needs the reader's structures. */
export class WithStructures extends Component {
  /** @type {Resource<Structure[]>} */
  structures = new Resource(this, () => 'all', { load: allStructures });
}

class StructureName extends WithStructures {
  static properties = { structure: {} };

  constructor() {
    super();
    this.structure = '';
  }

  render() {
    const all = this.structures.value;
    return all ? (all.find(({ id }) => id === this.structure)?.name ?? 'a deleted structure') : '…';
  }
}

define('iso-structure-name', StructureName);

/** @param {string} id */
export const structureName = (id) => html`<iso-structure-name .structure=${id}></iso-structure-name>`;

/** A line under a name in a list. A structure's own page hides it. @param {Placed} thing */
export const structureNote = ({ structure }) =>
  structure ? html`<small class="muted clamped structure-note">${structureName(structure)}</small>` : nothing;

/** The first breadcrumb of a thing that belongs to a structure. @param {Placed} thing @returns {[unknown, string][]} */
export const structureCrumb = ({ structure }) =>
  structure ? [[structureName(structure), path`#/structures/${structure}`]] : [];
