/** The warnings from reading a file, in the page's words. */
import { warningList } from '../../ui/parts.js';
import { inFormWords } from './read-options.js';

/** @type {[title: string, ...codes: string[]][]} */
const TITLES = [
  ['Check the missing-value markers', 'suspect-value'],
  ['Text among numbers', 'stray-text'],
  [
    'Not everything was read',
    'text-column',
    'unused-column',
    'unused-variable',
    'skipped-file',
    'other-sheets',
    'other-arrays',
  ],
  ['Lines left out', 'skipped-lines', 'bad-time', 'misfit-row', 'cut-off'],
  ['Check the last row', 'unended-line'],
  ['Short rows', 'short-row'],
  ['Check the channel names', 'header-assumed', 'no-header', 'renamed-column'],
  ['Order of the rows', 'unsorted', 'repeated-time'],
  ['Check the times', 'date-order', 'time-assumed', 'time-zone', 'daylight-saving', 'no-start', 'no-times'],
  ['Check the logger’s clock', 'clock'],
  ['Check the numbers', 'decimal-assumed'],
  ['Check special characters', 'encoding'],
  ['One sensor a line', 'long-table'],
  ['Sensors may be mixed', 'mixed-sensors'],
  ['Not settled yet', 'unsettled'],
  ['New channels', 'new-channels'],
  ['No channel in common', 'no-common-channel'],
  ['Check the units', 'different-unit'],
  ['Odd times', 'odd-times', 'different-step'],
  ['The same rows again', 'repeated-file'],
  ['Gaps after joining', 'join-gaps'],
];

/** @param {string} code */
export const warningTitle = (code) => TITLES.find(([, ...codes]) => codes.includes(code))?.[0];

/** @param {string} heading @param {import('../../client/datasets.js').Warning[]} warnings */
export const fileWarnings = (heading, warnings) =>
  warningList(
    heading,
    warnings.map(({ code, message }) => ({
      title: warningTitle(code),
      message: inFormWords(message),
    })),
  );
