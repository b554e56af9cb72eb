/** The choice of structures in forms. Where there is nothing to choose, these fields do not appear. */
import { html, nothing } from 'lit';
import { session } from '../../app/session.js';
import { placeOf } from '../../client/structures.js';
import { define } from '../../ui/component.js';
import { FieldError } from '../../ui/field-errors.js';
import { checkbox, field, formCheckbox, formSelect, searchBox, select } from '../../ui/fields.js';
import { WithStructures } from './structure-names.js';

/** @import { Placed, Structure } from '../../client/structures.js' */

/** From so many on, a list gets a search box. */
export const MANY = 8;

/** Names need not be unique. @param {Structure} structure */
export const titleOf = ({ name, owner }) => (owner ? `${name} (${owner})` : name);

/** @param {Structure[]} structures @returns {[string, string][]} */
export const choicesOf = (structures) => structures.map((structure) => [structure.id, titleOf(structure)]);

/** Where something new is to belong. Its form reads `structure`. */
class StructureField extends WithStructures {
  static properties = { chosen: {}, inline: { type: Boolean } };

  constructor() {
    super();
    /** @type {string | null} */
    this.chosen = null;
    this.inline = false;
  }

  render() {
    return this.structures.render((all) => {
      const limited = session.user?.limited;
      if (all.length < (limited ? 2 : 1)) return nothing;
      const control = formSelect('structure', [['', limited ? 'Choose one' : 'None'], ...choicesOf(all)], this.chosen);
      return this.inline ? html`<label class="inline">Structure ${control}</label>` : field('Structure', control);
    });
  }
}

define('iso-structure-field', StructureField);

/** @param {string | null} chosen @param {{ inline?: boolean }} [options] */
export const structureField = (chosen, { inline = false } = {}) =>
  html`<iso-structure-field .chosen=${chosen} ?inline=${inline}></iso-structure-field>`;

/** A choice among the structures that hold one of some things. */
class PlaceField extends WithStructures {
  static properties = { places: {}, chosen: {}, onChange: {} };

  constructor() {
    super();
    this.places = new Set(['']);
    this.chosen = '';
    /** @type {(place: string) => void} */
    this.onChange = () => {};
  }

  render() {
    return this.structures.render((all) => {
      /** @type {[string, string][]} */
      const choices = [['none', 'None'], ...choicesOf(all)];
      return field(
        'Structure',
        select(
          choices.filter(([place]) => this.places.has(place)),
          this.chosen,
          this.onChange,
        ),
      );
    });
  }
}

define('iso-place-field', PlaceField);

/** @param {Placed[]} things @param {string | undefined} chosen @param {(place: string) => void} onChange */
export function placeField(things, chosen, onChange) {
  const places = new Set([...things.map(placeOf), ...(chosen ? [chosen] : [])]);
  return places.size > 1
    ? html`<iso-place-field .places=${places} .chosen=${chosen} .onChange=${onChange}></iso-place-field>`
    : nothing;
}

/** The structures to which a role is limited. Its form is read by `limitsOf`. */
class StructureLimits extends WithStructures {
  static properties = { present: {}, limited: { state: true }, search: { state: true } };

  constructor() {
    super();
    /** @type {string[] | null} */
    this.present = null;
    /** @type {boolean | undefined} */
    this.limited = undefined;
    this.search = '';
  }

  render() {
    const limited = this.limited ?? this.present !== null;
    const offered = this.present !== null || this.structures.value?.length !== 0;
    return html`<input type="hidden" name="limited" value=${limited ? 'on' : ''} />
      ${offered ? checkbox('Only in some structures', limited, (on) => (this.limited = on)) : nothing}
      ${limited ? this.structures.render((all) => this.#choices(all)) : nothing}`;
  }

  /** A box that the search hides stays in the form. @param {Structure[]} all */
  #choices(all) {
    const found = (/** @type {Structure} */ one) => titleOf(one).toLowerCase().includes(this.search.toLowerCase());
    return html`${all.length > MANY ? searchBox('Find a structure', this.search, (text) => (this.search = text)) : nothing}
      <div class="choices long" role="group" aria-label="Structures">
        ${all.map(
          (one) =>
            html`<div ?hidden=${!found(one)}>
              ${formCheckbox(titleOf(one), 'structures', { value: one.id, checked: this.present?.includes(one.id) })}
            </div>`,
        )}
      </div>
      <small class="muted">To them, nothing else exists.</small>`;
  }
}

define('iso-structure-limits', StructureLimits);

/** An admin's role always holds everywhere. @param {string} role @param {string[] | null} [present] */
export const limitsField = (role, present = null) =>
  role === 'admin'
    ? nothing
    : html`<iso-structure-limits class="stack tight" .present=${present}></iso-structure-limits>`;

/** The chosen ids, or null for everywhere. @param {FormData} form */
export function limitsOf(form) {
  if (!form.get('limited')) return null;
  const ids = form.getAll('structures').map(String);
  if (ids.length === 0) throw new FieldError('structures', 'Choose at least one structure.');
  return ids;
}
