import { html } from 'lit';
import { can } from '../../app/session.js';
import { LIVE } from '../../client/monitors.js';
import { define } from '../../ui/component.js';
import { icon } from '../../ui/icons.js';
import { Listing } from '../../ui/listing.js';
import { pageHeader } from '../../ui/parts.js';
import { emptyState } from '../../ui/states.js';
import { View } from '../../ui/view.js';
import { monitorTable } from './monitor-table.js';

class MonitorList extends View {
  /** @type {Listing<import('../../client/monitors.js').Monitor>} */
  #monitors = new Listing(this, () => '/monitors?urgentFirst=true', { every: LIVE, limit: 50 });

  render() {
    const create =
      can('analyse') && html`<a class="button primary" href="#/monitors/new">${icon('plus')} New monitor</a>`;
    const empty = emptyState('No monitors yet', 'Create one for a model that you trust.', create);
    return html`${pageHeader({ title: 'Monitors', subtitle: 'A monitor scores readings as they arrive, and raises alarms.', actions: create })}
      <div class="card stack">${this.#monitors.render((monitors) => monitorTable(monitors, empty))}</div>`;
  }
}

export default define('iso-monitor-list', MonitorList);
