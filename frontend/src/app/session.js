/** Who is signed in, and what their role may do. The server enforces this; the page only hides what would be refused. */
import { apiEvents, get } from '../client/http.js';

/** @typedef {'public' | 'signed-in' | 'read' | 'ingest' | 'analyse' | 'admin'} Permission */

/**
 * @typedef {object} SessionState
 * @property {{ name: string, role: string, permissions: Permission[], limited: boolean, signIn: 'password' | 'sso' | 'token' } | null} user
 * @property {boolean} setupPending no admin exists yet
 * @property {{ label: string, url: string } | null} sso
 */

class Session extends EventTarget {
  /** @type {SessionState | undefined} undefined until the server has answered */
  state;

  get user() {
    return this.state?.user ?? null;
  }

  async refresh() {
    this.state = await get('/session');
    this.dispatchEvent(new Event('change'));
  }
}

/** Fires `change` on signing in and out. */
export const session = new Session();

/** @param {Permission} permission */
export function can(permission) {
  if (permission === 'public') return true;
  return session.user !== null && (permission === 'signed-in' || session.user.permissions.includes(permission));
}

apiEvents.addEventListener('unauthorised', () => {
  if (session.user) session.refresh();
});
