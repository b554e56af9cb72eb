import { html, nothing } from 'lit';
import { define } from '../../ui/component.js';
import { callout } from '../../ui/parts.js';
import { Resource } from '../../ui/resource.js';
import { View } from '../../ui/view.js';
import { deliveryLog } from '../notifications/delivery-log.js';
import { adminHeader } from './common.js';

/** What became of mailed invitations, password links and reports. */
class MailLog extends View {
  /** @type {Resource<import('../../client/notifications.js').MailStatus>} */
  #status = new Resource(this, () => '/mail');

  render() {
    const advice = this.#status.value?.advice;
    return html`${adminHeader('/admin/mail')} ${advice ? callout('info', null, advice) : nothing}
    ${deliveryLog('/mail', { title: 'Invitations, password links and reports' })}`;
  }
}

export default define('iso-mail-log', MailLog);
