import { constants, type Stats } from 'node:fs';
import { open } from 'node:fs/promises';
import { DataError } from '../data/data-error.js';

export function requireFile(stats: Stats): void {
  if (stats.isFile()) return;
  const directory = stats.isDirectory();
  throw Object.assign(
    new Error(directory ? 'it is a directory' : 'it is a pipe or a device, not a regular file'),
    {
      code: directory ? 'EISDIR' : 'EINVAL',
    },
  );
}

export function requireSize(size: number, maxBytes: number): void {
  if (size <= maxBytes) return;
  const cause = new RangeError(`${size} bytes are more than ${maxBytes}`);
  throw new DataError(
    'TOO_LARGE',
    `it is larger than maxBytes, ${maxBytes} bytes. Raise that option if the size is expected.`,
    { cause },
  );
}

/** A file's bytes. It never reads much more than `maxBytes`, even of a file that is growing. */
export async function readBounded(path: string, maxBytes: number): Promise<Buffer> {
  // Without O_NONBLOCK, opening a named pipe waits for a writer.
  const file = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = await file.stat();
    requireFile(stats);
    requireSize(stats.size, maxBytes);
    const pieces = [];
    for (let total = 0; ;) {
      const { buffer, bytesRead } = await file.read(
        Buffer.allocUnsafe(Math.max(stats.size - total, 4096)),
      );
      if (!bytesRead) return Buffer.concat(pieces);
      requireSize((total += bytesRead), maxBytes);
      pieces.push(buffer.subarray(0, bytesRead));
    }
  } finally {
    await file.close();
  }
}
