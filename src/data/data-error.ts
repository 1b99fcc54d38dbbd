import { defineOwn } from '../value/define-own.js';

/**
 * Why data could not be read or written.
 *
 * @example
 * const isMissing = (code: DataErrorCode) => code === 'ENOENT';
 */
export type DataErrorCode =
  | 'ENOENT'
  | 'EISDIR'
  | 'EACCES'
  | 'IO'
  | 'TOO_LARGE'
  | 'ENCODING'
  | 'EMPTY'
  | 'SYNTAX'
  | 'SCHEMA'
  | 'UNSTORABLE';

/**
 * Data that could not be read or written. `code` says why, and `cause` holds the underlying error.
 *
 * @example
 * await store.read().catch((error) => {
 *   if (error instanceof DataError && error.code === 'ENOENT') return defaults;
 *   throw error;
 * });
 */
export class DataError extends Error {
  readonly code: DataErrorCode;
  /** The file, if the data belongs to one. */
  readonly path: string | undefined;

  constructor(code: DataErrorCode, message: string, options?: { cause?: unknown; path?: string }) {
    super(message, options);
    // An assignment would throw if the application has frozen `Error.prototype`.
    defineOwn(this, 'name', 'DataError');
    this.code = code;
    this.path = options?.path;
  }
}
