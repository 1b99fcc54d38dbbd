import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DataError, type DataErrorCode } from '../data/data-error.js';
import type { DataHandler, Serializer } from '../data/serializer.js';
import { ignore } from '../engine/place.js';
import { decode, encodingName, withNewlines } from './decode.js';
import { readBounded, requireSize } from './read-file.js';
import { writeWhole } from './write-file.js';

/**
 * Options for `fileHandler`.
 *
 * @example
 * fileHandler(textSerializer, 'legacy.txt', { encoding: 'windows-1252', maxBytes: 1_000_000 });
 */
export interface FileOptions {
  /** For reading a file that has no byte-order mark and is not UTF-8. Writes are always UTF-8. */
  encoding?: string | undefined;
  /** A larger file is neither read nor written. By default 64 MiB. */
  maxBytes?: number | undefined;
}

/**
 * What `fileHandler` returns: a `DataHandler` for one file.
 *
 * @example
 * const notice: FileHandler<string> = fileHandler(textSerializer, 'notice.txt');
 */
export interface FileHandler<T> extends DataHandler<T> {
  /** The file for later reads and writes. A relative path starts at the working directory. */
  path: string;
}

type Action = 'read' | 'write';

function explain(action: Action, error: unknown): [DataErrorCode, string] | undefined {
  const { code } = Object(error) as { code?: string };
  if (code === 'ENOENT')
    return [
      code,
      `${action === 'read' ? 'the file' : 'its directory'} does not exist. Create it, or correct the path.`,
    ];
  if (code === 'EISDIR') return [code, 'it is a directory. Give the path of a file.'];
  if (code === 'EACCES' || code === 'EPERM')
    return ['EACCES', `permission denied. Let this process ${action} the file and its directory.`];
}

/** Any failure as a `DataError` that names the file. `otherwise` is the code for an unknown one. */
function inFile(action: Action, path: string, error: unknown, otherwise: DataErrorCode): DataError {
  const own =
    error instanceof Error && error.name === 'DataError' ? (error as DataError) : undefined;
  const known = otherwise === 'IO' ? explain(action, error) : undefined;
  const [code, message] = known ?? [
    own?.code ?? otherwise,
    error instanceof Error ? error.message : String(error),
  ];
  return new DataError(code, `cannot ${action} ${path}: ${message}`, {
    cause: own?.cause ?? error,
    path,
  });
}

function encode(text: string, encoding: string | undefined): Buffer {
  if (typeof text !== 'string')
    throw new TypeError(`the serializer returned ${typeof text}, not a string`);
  const bytes = Buffer.from(text);
  let back;
  try {
    back = decode(bytes, encoding);
  } catch {
    // Refused below, like any other text that does not come back.
  }
  if (back === withNewlines(text)) return bytes;
  throw new Error(
    'the text would not be read back the same. Remove any NUL, half of a surrogate pair or leading byte-order mark.',
  );
}

/**
 * Stores one value in a file, which contains only the serializer's text. The file is not opened until
 * you call `read` or `write`. Writes are atomic, and happen in the order of their calls. Every failure
 * is a `DataError`.
 *
 * @example
 * const article = fileHandler(jsonSerializer(ArticleSchema), 'article.json');
 * view(page, { article: () => article.read() });
 */
export function fileHandler<T>(
  serializer: Serializer<T>,
  path: string | URL = 'data.txt',
  options: FileOptions = {},
): FileHandler<T> {
  if (typeof serializer?.serialize !== 'function' || typeof serializer.unserialize !== 'function')
    throw new TypeError(
      "fileHandler takes a serializer first, as in fileHandler(jsonSerializer(), 'data.json')",
    );
  const { maxBytes = 64 * 1024 * 1024 } = options;
  if (!(maxBytes >= 0)) throw new RangeError(`maxBytes must be a number of bytes, not ${maxBytes}`);
  const encoding = options.encoding === undefined ? undefined : encodingName(options.encoding);
  let writes: Promise<unknown> = Promise.resolve();

  const handler: FileHandler<T> = {
    path: path instanceof URL ? fileURLToPath(path) : path,

    async read() {
      const file = resolve(handler.path);
      let otherwise: DataErrorCode = 'IO';
      try {
        // A read sees the writes that were called before it.
        await writes;
        const text = decode(await readBounded(file, maxBytes), encoding);
        otherwise = 'SYNTAX';
        return serializer.unserialize(text);
      } catch (error) {
        throw inFile('read', file, error, otherwise);
      }
    },

    async write(value) {
      const file = resolve(handler.path);
      let otherwise: DataErrorCode = 'UNSTORABLE';
      try {
        const bytes = encode(serializer.serialize(value), encoding);
        requireSize(bytes.length, maxBytes);
        otherwise = 'IO';
        const written = writes.then(() => writeWhole(file, bytes));
        writes = written.catch(ignore);
        await written;
      } catch (error) {
        throw inFile('write', file, error, otherwise);
      }
    },
  };
  return handler;
}
