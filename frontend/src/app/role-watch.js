/** Notices that an admin has changed the user's role: at a refusal, on the way to another view, and on returning to the window. */
import { apiEvents, get } from '../client/http.js';
import { notify } from '../ui/dialog.js';
import { session } from './session.js';

async function check() {
  const known = session.user;
  if (!known) return;
  // Whatever the view asks for next reports a server that cannot be reached.
  const now = (await get('/session').catch(() => undefined))?.user;
  if (session.user !== known || now?.name !== known.name || JSON.stringify(now) === JSON.stringify(known)) return;
  await session.refresh();
  notify(now.role === known.role ? 'An admin has changed what you may do.' : `Your role is now ${now.role}.`);
}

apiEvents.addEventListener('forbidden', check);
addEventListener('hashchange', check);
addEventListener('focus', check);
