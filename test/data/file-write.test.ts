import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { jsonSerializer, textSerializer } from 'thunkhtml';
import { fileHandler } from 'thunkhtml/node';
import { sleep } from '../support/async.js';
import { exec, scratch } from '../support/process.js';

let folder, path;
beforeEach(() => {
  folder = scratch();
  path = join(folder, 'data');
  writeFileSync(path, 'old');
});
const untouched = () =>
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['data'], 'old']);
const isWhole = (text) => text.length === 2e6 && text === text[0].repeat(2e6);

test("the file holds the serializer's text and nothing else", async () => {
  await fileHandler(textSerializer, path).write('é\r\n');
  expect(readFileSync(path)).toEqual(Buffer.from('é\r\n'));
});

test('the mode and symbolic links survive, a dangling one too', async () => {
  chmodSync(path, 0o660);
  for (const target of ['data', 'new']) {
    const link = join(folder, `to-${target}`);
    symlinkSync(target, link);
    await fileHandler(textSerializer, link).write('a');
    expect([lstatSync(link).isSymbolicLink(), readFileSync(join(folder, target), 'utf8')]).toEqual([
      true,
      'a',
    ]);
  }
  expect(statSync(path).mode & 0o777).toBe(0o660);
});

test('writes land in order, as the value was when called, and a refused one stops nothing', async () => {
  const handler = fileHandler(jsonSerializer(), path);
  const value = {};
  const calls = [];
  for (let n = 0; n < 30; n++) {
    Object.assign(value, { n, padding: 'x'.repeat(n % 2 ? 0 : 1e5) });
    calls.push(handler.write(n === 7 ? NaN : value));
  }
  value.n = 'changed';
  const settled = Promise.allSettled(calls);
  expect((await handler.read()).n).toBe(29);
  expect((await settled).filter(({ reason }) => reason)).toHaveLength(1);
});

test.each([
  [jsonSerializer(), { a: [NaN] }, 'value.a[0]'],
  [textSerializer, '\ud83d', 'surrogate'],
  [textSerializer, '\ufeffa', 'byte-order mark'],
  [textSerializer, 'a\0', 'NUL'],
  [textSerializer, 'x'.repeat(101), 'maxBytes'],
])(
  'a value that would not come back leaves the file untouched: %#',
  async (serializer, value, message) => {
    await expect(fileHandler(serializer, path, { maxBytes: 100 }).write(value)).rejects.toThrow(
      message,
    );
    untouched();
  },
);

test('a missing directory, or a directory as the file, is a clear error', async () => {
  await expect(fileHandler(textSerializer, join(folder, 'a/b')).write('')).rejects.toThrow(
    'its directory does not exist',
  );
  await expect(fileHandler(textSerializer, folder).write('')).rejects.toMatchObject({
    code: 'EISDIR',
  });
  untouched();
});

test('a write that fails part-way leaves the old file and no other', async () => {
  const { stdout } = await exec('sh', [
    '-c',
    'ulimit -f 100 && exec "$@"',
    'sh',
    process.execPath,
    'test/fixtures/writer.js',
    path,
  ]);
  expect(stdout).toBe('IO EFBIG\n');
  untouched();
});

test('a reader sees whole values while a writer runs, and after each time it is killed', async () => {
  for (let round = 0; round < 20; round++) {
    const writer = spawn(process.execPath, ['test/fixtures/writer.js', path]);
    await once(writer.stdout, 'data');
    const during = await fileHandler(textSerializer, path).read();
    await sleep(round);
    writer.kill('SIGKILL');
    await once(writer, 'exit');
    expect([during, readFileSync(path, 'utf8')].map(isWhole)).toEqual([true, true]);
  }
});
