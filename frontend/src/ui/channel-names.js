/** How every page names a channel: by the label that its dataset gives it, and else by its name. */
import { withUnit } from './format.js';

/** A dataset, or a model or a chart's subject with the channels of its datasets. Its own units come first.
 * @typedef {{ channels?: { name: string, label?: string | null, unit: string | null }[], units?: Record<string, string> }} Described */

/** @param {Described} described @param {string} name */
export const channelLabel = ({ channels }, name) =>
  channels?.find((channel) => channel.name === name && channel.label)?.label ?? name;

/** @param {Described} described @param {string} name */
export const channelUnit = ({ channels, units }, name) =>
  units?.[name] ?? channels?.find((channel) => channel.name === name && channel.unit)?.unit;

/** Such as "Deck, north (°C)". @param {Described} described @param {string} name */
export const channelTitle = (described, name) => withUnit(channelLabel(described, name), channelUnit(described, name));

/** A sentence of the server's, which quotes channels by name. @param {Described} described @param {string} message */
export const withLabels = ({ channels = [] }, message) =>
  message.replace(/(?<!\w)'(.+?)'(?!\w)/g, (_, name) => `'${channelLabel({ channels }, name)}'`);

/** For a select. Labels need not differ, so the name stands beside each.
 * @param {Described} described @param {string[]} [names] all unless given @returns {[string, string][]} */
export const channelChoices = (described, names = described.channels?.map(({ name }) => name) ?? []) =>
  names.map((name) => {
    const label = channelLabel(described, name);
    return [name, label === name ? name : `${label} [${name}]`];
  });
