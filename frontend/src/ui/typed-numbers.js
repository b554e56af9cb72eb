/** Reading a list of numbers as people type it, with a decimal point or a decimal comma. */

/**
 * Spaces, semicolons and commas separate numbers, but a single comma between digits is a decimal mark.
 * @param {string} text @param {{ infinite?: boolean }} [settings] whether "infinite" is allowed
 * @returns {any[]} numbers, and the word "infinite"
 * @throws {RangeError} that says what is wrong
 */
export function readNumbers(text, { infinite = false } = {}) {
  const groups = text.replaceAll('−', '-').split(/,?[\s;]+|,$/);
  return groups
    .flatMap((group) => {
      if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(group))
        throw new RangeError(
          `Write ${group.replace(',', '')} or ${group.replace(',', '.')}: “${group}” could be either.`,
        );
      return /^[+-]?\d*,\d+(e[+-]?\d+)?$/i.test(group) ? group.replace(',', '.') : group.split(',');
    })
    .filter(Boolean)
    .map((word) => {
      if (infinite && /^(∞|inf|infinite|infinity)$/i.test(word)) return 'infinite';
      if (!Number.isFinite(Number(word))) throw new RangeError(`“${word}” is not a number.`);
      return Number(word);
    });
}
