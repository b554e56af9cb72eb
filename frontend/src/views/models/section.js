import { Panel } from '../../ui/panel.js';

/** @import { Dataset } from '../../client/datasets.js' */
/** @import { Model } from '../../client/models.js' */

/**
 * A model, with what its sections share.
 * @typedef {object} Subject
 * @property {Model} model
 * @property {Dataset | undefined} dataset the one that it was fitted on, if that is still there
 * @property {number[][]} support with several confounders, the points of a coarse grid that have reference data near
 */

/** A part of a model's view. */
export class Section extends Panel {
  /** @type {import('lit').PropertyDeclarations} */
  static properties = { subject: {} };

  constructor() {
    super();
    /** Set by the parent before the first render. @type {Subject} */
    this.subject = /** @type {any} */ (undefined);
  }

  get model() {
    return this.subject.model;
  }
}
