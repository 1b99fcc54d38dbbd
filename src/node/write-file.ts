// A write that is whole or absent: to a temporary file beside the target, synced, then renamed.
import { randomBytes } from 'node:crypto';
import { constants } from 'node:fs';
import { access, open, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, isAbsolute, join, sep } from 'node:path';
import { ignore } from '../engine/place.js';
import { requireFile } from './read-file.js';

function ifMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}

/** The file behind any symbolic links, even if it does not exist yet. */
async function followLinks(path: string): Promise<string> {
  const real = await realpath(path).catch(ifMissing);
  if (real) return real;
  const link = await readlink(path).catch(ignore);
  if (!link) return path;
  return followLinks(isAbsolute(link) ? link : (await realpath(dirname(path))) + sep + link);
}

/** Makes a rename last through a power cut. Windows cannot sync a directory, and the write has succeeded anyway. */
async function syncDirectory(path: string): Promise<void> {
  const directory = await open(path, 'r');
  await directory.sync().finally(() => directory.close());
}

export async function writeWhole(path: string, bytes: Uint8Array): Promise<void> {
  const target = await followLinks(path);
  const old = await stat(target).catch(ifMissing);
  if (old) {
    requireFile(old);
    // A rename would replace a read-only file without asking.
    await access(target, constants.W_OK);
  }
  const temporary = join(dirname(target), `.thunkhtml-${randomBytes(8).toString('hex')}.tmp`);
  const file = await open(temporary, 'wx', old ? 0o600 : 0o666);
  try {
    try {
      await file.writeFile(bytes);
      if (old) {
        // Only root may give a file away, but a member of its group may keep that.
        await file
          .chown(old.uid, old.gid)
          .catch(() => file.chown(-1, old.gid))
          .catch(ignore);
        await file.chmod(old.mode & 0o7777);
      }
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(ignore);
    throw error;
  }
  await syncDirectory(dirname(target)).catch(ignore);
}
