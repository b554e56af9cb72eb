import { html } from 'lit';
import { navigate } from '../../app/router.js';
import { path, withQuery } from '../../client/http.js';
import { define } from '../../ui/component.js';
import { ask, notify } from '../../ui/dialog.js';
import { counted, formatCount } from '../../ui/format.js';
import { pageHeader } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { View } from '../../ui/view.js';
import './file-intake.js';
import { fileWarnings } from './file-warnings.js';

/** @import { Dataset, Warning } from '../../client/datasets.js' */

/** Adds a file's rows to a dataset. With `monitor` in the query it is that monitor's, and leads back to it. */
class Append extends View {
  /** @type {Resource<Dataset>} */
  #dataset = new Resource(this, () => path`/datasets/${this.params.id}`);

  render() {
    return this.#dataset.render(({ id, name, rows, timed, source }) => {
      const monitor = this.query.get('monitor');
      const back = monitor ? path`#/monitors/${monitor}` : path`#/datasets/${id}`;
      /** @type {import('./file-intake.js').Destination} */
      const destination = {
        verb: 'Append rows',
        // The server reads further files as it read the first, so the preview must too.
        options: { timeZone: source?.timeZone ?? '', missing: source?.missing.join(' ') ?? '' },
        route: () => withQuery(path`/datasets/${id}/rows`, { fromRow: timed ? null : rows }),
        done: (answer) => {
          if (this.isConnected) navigate(back);
          report(answer);
        },
      };
      return html`${pageHeader({
          title: 'Append rows',
          crumbs: [monitor ? ['Monitors', '#/monitors'] : ['Datasets', '#/datasets'], [name, back]],
          subtitle: timed
            ? 'Rows that are already there are skipped. If a value differs from a stored one, nothing is added.'
            : 'This dataset has no times, so the rows go at its end.',
        })} <iso-file-intake .destination=${destination}></iso-file-intake>`;
    });
  }
}

/** @param {{ added: number, duplicates: number, warnings: Warning[] }} answer */
function report({ added, duplicates, warnings }) {
  const outcome = `${counted(added, 'row')} added${duplicates ? `, ${formatCount(duplicates)} already there` : ''}`;
  if (warnings.length === 0) notify(`${outcome}.`);
  else ask({ title: outcome, content: fileWarnings('About the file', warnings), confirm: 'Close' });
}

export default define('iso-append', Append);
