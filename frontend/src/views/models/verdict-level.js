/** How the level of a model's verdict is shown. */
import { badge } from '../../ui/parts.js';

export const LEVELS = /** @type {const} */ ({
  unreliable: { tone: 'bad', title: 'Do not rely on this model yet' },
  limited: { tone: 'warn', title: 'This model can be used, within limits' },
  sound: { tone: 'good', title: 'This model passed its checks' },
});

/** A model whose file cannot be read has no verdict. @param {import('../../client/models.js').Verdict | null} verdict */
export const verdictBadge = (verdict) =>
  verdict ? badge(verdict.level, LEVELS[verdict.level].tone) : badge('unreadable', 'bad');
