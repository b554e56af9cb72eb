/** What the API says of watched folders. */

/**
 * @typedef {object} Folder
 * @property {string} id
 * @property {string} dataset
 * @property {string} datasetName
 * @property {string | null} monitor
 * @property {string | null} structure
 * @property {string} path
 * @property {string} pattern
 * @property {Record<string, string>} options
 * @property {'refuse' | 'keep' | 'replace'} conflict
 * @property {boolean} paused
 * @property {string | null} checkedAt
 * @property {string | null} problem
 * @property {number} refused
 * @property {number} warned
 */

/**
 * @typedef {object} FolderFile
 * @property {string} name
 * @property {number} size
 * @property {number} bytesRead
 * @property {string} changedAt
 * @property {'waiting' | 'imported' | 'refused'} state
 * @property {string | null} message
 * @property {number} added
 * @property {number} duplicates
 * @property {number} conflicts
 * @property {import('./datasets.js').Warning[]} warnings
 * @property {boolean} attention
 * @property {boolean} gone
 */

/**
 * @typedef {object} FolderPreview
 * @property {string | null} advice
 * @property {string[]} subfolders
 * @property {number} matching
 * @property {number} others
 * @property {{ name: string, size: number, modifiedAt: string }[]} files
 */

export {};
