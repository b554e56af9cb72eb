import { html, nothing } from 'lit';
import { href, navigate } from '../../app/router.js';
import { can } from '../../app/session.js';
import { path, post } from '../../client/http.js';
import { icon } from '../../ui/icons.js';
import { addStructure } from '../structures/structure-dialogs.js';

const STEPS = [
  [
    'Upload measurements',
    'A logger’s file with the structure’s outputs, such as frequencies, strains or tilts, and a temperature.',
  ],
  ['Fit a model', 'On a healthy period, it learns how the outputs’ means and correlations follow the temperature.'],
  ['Read the control chart', 'What the temperature does not explain stands out. A monitor then watches new readings.'],
];

/** What an empty installation shows. @param {import('../../ui/action.js').Action} starting the example's start
 * @param {boolean} offerStructure */
export function firstSteps(starting, offerStructure) {
  const example = () =>
    starting.run(async () => {
      const job = await post('/jobs/example');
      navigate(href(path`/jobs/${job.id}`, { open: true }));
    });
  return html`<section class="card stack first-steps">
    <h2>Tell damage from the weather</h2>
    <ol>
      ${STEPS.map(([title, text]) => html`<li><strong>${title}</strong><span class="muted">${text}</span></li>`)}
    </ol>
    ${
      can('analyse')
        ? html`<div class="row">
              <a class="button primary" href="#/datasets/upload">${icon('upload')} Upload a file</a>
              <button aria-busy=${starting.busy} @click=${example}>Try the simulated bridge</button>
              ${offerStructure ? html`<button class="quiet" @click=${addStructure}>New structure</button>` : nothing}
            </div>
            <small class="muted"
              >The example is two years of simulated data with a small damage near the end: fitted, watched and reported
              on.</small
            >`
        : html`<p class="muted">Nothing is here yet. An analyst or an admin can upload the first file.</p>`
    }
    ${starting.renderError()}
  </section>`;
}
