import { ApiError, path, upload, withQuery } from '../../client/http.js';

/** @import { Appended, Dataset } from '../../client/datasets.js' */
/** @import { Query } from '../../client/http.js' */

/**
 * A chosen file, and what has become of it.
 * @typedef {object} Entry
 * @property {File} file
 * @property {Appended} [comparison] what appending it would do, as the reader has been shown
 * @property {Appended} [appended]
 * @property {Dataset} [created]
 * @property {string} [refusal]
 * @property {boolean} [held] it was not stored, because comparing it showed something new
 */

/** A larger file is compared only once the reader has asked to store it. */
const MOST_BYTES_UNASKED = 100_000_000;

/** The warnings that come of comparing a file with a dataset. */
export const COMPARED = [
  'new-channels',
  'no-common-channel',
  'different-unit',
  'odd-times',
  'different-step',
  'repeated-file',
];

/** Files on their way into datasets, in the order of their names. None is appended with a conflict or a doubt unseen. */
export class FileBatch {
  /** @type {Entry[]} */
  entries;
  /** Where further files are appended. @type {Dataset | undefined} */
  dataset;
  /** The file that is being sent. @type {{ name: string, share: number, storing: boolean } | undefined} */
  progress;
  #changed;

  /** @param {File[]} files @param {Dataset | undefined} dataset @param {() => void} changed */
  constructor(files, dataset, changed) {
    const byName = new Intl.Collator(undefined, { numeric: true });
    this.entries = [...files].sort((a, b) => byName.compare(a.name, b.name)).map((file) => ({ file }));
    this.dataset = dataset;
    this.#changed = changed;
  }

  /** Those that are not stored. */
  get waiting() {
    return this.entries.filter(({ appended, created }) => !appended && !created);
  }

  /** Compares each file with the dataset as it is now. @param {Query} options @param {AbortSignal} signal */
  async compare(options, signal) {
    for (const entry of this.waiting) entry.comparison = entry.refusal = undefined;
    for (const entry of this.waiting.filter(({ file }) => file.size <= MOST_BYTES_UNASKED)) {
      await this.#attempt(entry, async () => {
        entry.comparison = await upload(this.#trialRoute(options), entry.file, { signal });
      });
    }
    return true;
  }

  /**
   * Stores the waiting files. One that is refused stops no other.
   * @param {object} how
   * @param {Query} how.options the read options
   * @param {string} [how.conflict] what to do with the conflicts that have been shown
   * @param {(file: File) => string} [how.create] the route that makes a dataset of a file
   * @param {boolean} how.apart whether each file makes a dataset, or only the first
   * @param {AbortSignal} how.signal
   */
  async store({ options, conflict, create, apart, signal }) {
    let outdated = false;
    for (const entry of this.waiting) {
      await this.#attempt(entry, async () => {
        if (this.dataset || !create) {
          await this.#append(entry, options, conflict, outdated, signal);
          outdated ||= !entry.held;
          return;
        }
        entry.created = await this.#send(withQuery(create(entry.file), options), entry, true, signal);
        if (apart) return;
        this.dataset = entry.created;
        options = unremembered(options);
      });
    }
  }

  /** @param {Entry} entry @param {Query} options @param {string | undefined} conflict
   * @param {boolean} outdated whether the dataset has changed since the comparison @param {AbortSignal} signal */
  async #append(entry, options, conflict, outdated, signal) {
    const seen = entry.comparison;
    if (!seen || outdated) {
      /** @type {Appended} */
      const now = (entry.comparison = await this.#send(this.#trialRoute(options), entry, false, signal));
      const known = seen?.warnings.map(({ code }) => code) ?? [];
      entry.held =
        now.conflicts > (seen?.conflicts ?? 0) ||
        now.warnings.some(({ code }) => COMPARED.includes(code) && !known.includes(code));
      if (entry.held) return;
    }
    const query = { ...options, fileName: entry.file.name, conflict: seen?.conflicts ? conflict : null };
    /** @type {Appended} */
    const answer = (entry.appended = await this.#send(this.#route(query), entry, true, signal));
    if (this.dataset && !this.dataset.timed) this.dataset = { ...this.dataset, rows: this.dataset.rows + answer.added };
  }

  /** @param {Entry} entry @param {() => Promise<void>} work */
  async #attempt(entry, work) {
    entry.refusal = entry.held = undefined;
    try {
      await work();
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      entry.refusal = error.message;
      entry.comparison = undefined;
    } finally {
      this.progress = undefined;
      this.#changed();
    }
  }

  /** @param {string} route @param {Entry} entry @param {boolean} storing @param {AbortSignal} signal */
  #send(route, { file }, storing, signal) {
    signal.throwIfAborted();
    const onProgress = (/** @type {number} */ share) => {
      this.progress = { name: file.name, share, storing };
      this.#changed();
    };
    onProgress(0);
    return upload(route, file, { onProgress, signal });
  }

  /** @param {Query} options */
  #trialRoute(options) {
    return this.#route({ ...options, dryRun: true, conflict: 'keep' });
  }

  /** @param {Query} query */
  #route(query) {
    const { id, timed, rows } = /** @type {Dataset} */ (this.dataset);
    return withQuery(path`/datasets/${id}/rows`, { ...query, fromRow: timed ? null : rows });
  }
}

/** Of the options that made a dataset, those that further files need to be given again.
 * @param {Query} options @returns {Record<string, string>} */
export const unremembered = ({ validTo }) => (typeof validTo === 'string' ? { validTo } : {});
