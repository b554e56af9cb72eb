import { html } from 'lit';
import { href, navigate } from '../../app/router.js';
import { path } from '../../client/http.js';
import { define } from '../../ui/component.js';
import { notify } from '../../ui/dialog.js';
import { pageHeader } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { View } from '../../ui/view.js';
import './file-intake.js';
import { countsInWords } from './outcomes.js';

/** @import { Dataset } from '../../client/datasets.js' */

/** Adds the rows of files to a dataset. With `monitor` in the query it is that monitor's, and leads back to it. */
class Append extends View {
  /** @type {Resource<Dataset>} */
  #dataset = new Resource(this, () => path`/datasets/${this.params.id}`);

  render() {
    return this.#dataset.render((dataset) => {
      const monitor = this.query.get('monitor');
      const back = monitor ? path`#/monitors/${monitor}` : path`#/datasets/${dataset.id}`;
      /** @type {import('./file-intake.js').Destination} */
      const destination = {
        dataset,
        back: [monitor ? 'Back to the monitor' : 'Back to the dataset', back],
        done: ({ appended }) => {
          if (this.isConnected) navigate(back);
          if (appended) notify(`${countsInWords(appended)}.`);
        },
      };
      return html`${pageHeader({
          title: 'Append rows',
          crumbs: [monitor ? ['Monitors', '#/monitors'] : ['Datasets', '#/datasets'], [dataset.name, back]],
          subtitle: html`${dataset.timed ? 'Rows that are already there are skipped.' : 'This dataset has no times, so the rows go at its end.'}
            You see what would change before anything is stored, and can
            <a href=${href(path`/datasets/${dataset.id}`, { tab: 'appends' })}>undo an append</a>.`,
        })} <iso-file-intake .destination=${destination}></iso-file-intake>`;
    });
  }
}

export default define('iso-append', Append);
