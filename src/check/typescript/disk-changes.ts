// Notices changes on disk by looking, for editors that do not report them.
import { readdirSync, statSync } from 'node:fs';

// Editors write backups and temporary files beside the ones that they save.
const MATTERS = /^[^.]+$|^[^.].*\.(?:[cm]?[jt]sx?|json)$/;

/** What a file or a folder is like now, and when it last changed. */
function stateOf(path: string): { state: string; time: number } {
  try {
    const stats = statSync(path);
    const state = stats.isDirectory()
      ? readdirSync(path).filter((name) => MATTERS.test(name))
      : [stats.mtimeMs, stats.size];
    return { state: state.join('/'), time: stats.mtimeMs };
  } catch {
    return { state: 'missing', time: 0 };
  }
}

export class DiskChanges {
  readonly #states = new Map<string, string>();
  #lastLook = Date.now();

  /** Which of these files and folders, and of those that it was given before, have changed. */
  look(paths: Iterable<string>): string[] {
    const since = this.#lastLook;
    this.#lastLook = Date.now();
    return [...new Set([...this.#states.keys(), ...paths])].filter((path) => {
      const { state, time } = stateOf(path);
      const known = this.#states.get(path);
      this.#states.set(path, state);
      // A new one was read after the last look, and may have changed since it was read.
      return known === undefined ? time >= since : known !== state;
    });
  }
}
