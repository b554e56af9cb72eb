import { html } from 'lit';
import { path } from '../../client/http.js';
import { define } from '../../ui/component.js';
import { pageHeader } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { View } from '../../ui/view.js';
import { deliveryLog } from '../notifications/delivery-log.js';

/** One webhook's delivery log. */
class Deliveries extends View {
  /** @type {Resource<import('../../client/notifications.js').Webhook>} */
  #webhook = new Resource(this, () => this.#route, { every: 5000 });

  get #route() {
    return path`/webhooks/${this.params.id}`;
  }

  render() {
    return html`${pageHeader({
      title: this.#webhook.value?.description || 'Webhook',
      subtitle: this.#webhook.value?.url,
      crumbs: [
        ['Administration', '#/admin'],
        ['Webhooks', '#/admin/webhooks'],
      ],
    })}
    ${this.#webhook.render((destination) =>
      deliveryLog(this.#route, { destination, changed: () => this.#webhook.reload() }),
    )}`;
  }
}

export default define('iso-deliveries', Deliveries);
