import { html } from 'lit';
import { emptyState } from '../../ui/states.js';

/** Stands in for a form that needs a model. */
export const noModels = () =>
  html`<div class="card">
    ${emptyState('There is no model yet', 'Fit one on a healthy period first.', html`<a class="button primary" href="#/fit">Fit a model</a>`)}
  </div>`;
