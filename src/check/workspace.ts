// The files that the command and the server check, with the project's own TypeScript behind them.
import type { Finding } from './finding.js';
import type { Template } from './template.js';

/** Every path is absolute. Every method is synchronous. */
export interface Workspace {
  /** The findings of every rule, in the order of the file, without those that a comment turns off. */
  check(file: string): Finding[];
  /** The file's templates in the order of their start, including nested and half-typed ones. */
  templates(file: string): Template[];
  /** The text that ranges refer to: the unsaved text, or else the file's without its BOM. */
  text(file: string): string;
  /** Uses this text instead of the file on disk, until `close`. The file need not exist. */
  setText(file: string, text: string): void;
  close(file: string): void;
  /** Reports files that were created, changed or deleted on disk, including tsconfig files. */
  changed(files: readonly string[]): void;
  /** Looks for such changes itself, and tells whether there were any. */
  refresh(): boolean;
  /** Stops the compiler's process, if it has one. */
  dispose(): void;
}

/** The checker cannot run, for a reason that the user can fix. The message says how. */
export class SetupError extends Error {
  override readonly name = 'SetupError';
}
