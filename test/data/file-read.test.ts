import { chmodSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { DataError, html, jsonSerializer, textSerializer, view } from 'thunkhtml';
import { fileHandler } from 'thunkhtml/node';
import { z } from 'zod';
import { exec, runNode, scratch } from '../support/process.js';

function fileWith(bytes) {
  const path = join(scratch(), 'data');
  writeFileSync(path, bytes);
  return path;
}

const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer);
const TEXT = 'Café “€” 日本 😀\nsecond line of the sample\n';

describe.each([
  ['UTF-8', (text) => text],
  ['UTF-8 with a mark', (text) => `\ufeff${text}`],
  ['UTF-16LE', (text) => utf16(`\ufeff${text}`)],
  ['UTF-16BE', (text) => utf16(`\ufeff${text}`).swap16()],
  ['UTF-16LE without a mark', utf16],
  ['UTF-16BE without a mark', (text) => utf16(text).swap16()],
  ['UTF-32', (text) => utf32(`\ufeff${text}`)],
])('%s', (_, encode) => {
  test.each(['\n', '\r\n', '\r'])('with %j reads as a clean file does', async (end) => {
    const saved = (text) => fileWith(encode(text.replaceAll('\n', end)));
    expect(await fileHandler(textSerializer, saved(TEXT)).read()).toBe(TEXT);
    expect(
      await fileHandler(jsonSerializer(), saved(JSON.stringify([TEXT], null, 2))).read(),
    ).toEqual([TEXT]);
  });
});

test.each([
  ['windows-1252', Buffer.from([0x61, 0x0a, 0x80, 0x93, 0xe9, 0x94]), 'a\n€“é”', 'line 2'],
  ['shift_jis', Buffer.from([0x93, 0xfa, 0x96, 0x7b]), '日本', 'line 1'],
  ['utf-16le', utf16('Привет мир'), 'Привет мир', 'NUL'],
])(
  '%s needs the encoding option, which still reads what was written since',
  async (encoding, bytes, text, hint) => {
    const path = fileWith(bytes);
    await expect(fileHandler(textSerializer, path).read()).rejects.toThrow(
      new RegExp(`not valid UTF-8.*${hint}.*encoding`),
    );
    const handler = fileHandler(textSerializer, path, { encoding });
    expect(await handler.read()).toBe(text);
    await handler.write(text);
    expect([await handler.read(), readFileSync(path, 'utf8')]).toEqual([text, text]);
  },
);

test.each([0, '', false, null])('%j is data', async (value) => {
  expect(await fileHandler(jsonSerializer(), fileWith(JSON.stringify(value))).read()).toBe(value);
});

function huge() {
  const path = fileWith('');
  truncateSync(path, 2 ** 33);
  return path;
}

test.each([
  ['ENOENT', () => join(scratch(), 'none'), 'does not exist'],
  ['EISDIR', scratch, 'is a directory'],
  ['EMPTY', () => fileWith('\ufeff\r\n'), 'is empty'],
  ['SYNTAX', () => fileWith('{\r\n"a" 1}'), 'line 2, column 5'],
  ['SCHEMA', () => fileWith('{"a": {"b": 1}}'), 'a.b: '],
  ['ENCODING', () => fileWith(utf16('\ufeff{}').subarray(0, 5)), 'not valid UTF-16LE'],
  ['ENCODING', () => fileWith(Buffer.concat([Buffer.from('\ufeff{}'), utf16('{}')])), 'NUL'],
  ['TOO_LARGE', huge, 'maxBytes, 67108864'],
])('%s has its message, the path and a cause', async (code, make, message) => {
  const path = make();
  const error = await fileHandler(
    jsonSerializer(z.object({ a: z.object({ b: z.string() }) })),
    path,
  )
    .read()
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(DataError);
  expect(error).toMatchObject({
    code,
    path,
    cause: expect.anything(),
    message: expect.stringContaining(message),
  });
  expect(error.message).toContain(path);
});

test('no permission is an error for reading, and for replacing a read-only file', async () => {
  const path = fileWith('old');
  chmodSync(join(path, '..'), 0o777);
  chmodSync(path, 0);
  const failures = await runNode('test/fixtures/without-permission.js', path);
  expect(failures).toEqual(
    ['read', 'write'].map((action) => [
      'EACCES',
      'EACCES',
      expect.stringContaining(`cannot ${action} ${path}: permission denied`),
    ]),
  );
});

test('a named pipe is refused, not waited for', async () => {
  const path = join(scratch(), 'pipe');
  await exec('mkfifo', [path]);
  await expect(fileHandler(textSerializer, path).read()).rejects.toThrow('not a regular file');
  await expect(fileHandler(textSerializer, path).write('')).rejects.toThrow('not a regular file');
});

test('the path has a default, may be a URL and may be set', async () => {
  const handler = fileHandler(textSerializer);
  await expect(handler.read()).rejects.toThrow(resolve('data.txt'));
  handler.path = fileWith('a');
  expect([
    await handler.read(),
    await fileHandler(textSerializer, pathToFileURL(handler.path), { maxBytes: 1 }).read(),
  ]).toEqual(['a', 'a']);
});

test('bad arguments name the fix', () => {
  expect(() => fileHandler(jsonSerializer, 'a')).toThrow('jsonSerializer()');
  expect(() => fileHandler(textSerializer, 'a', { encoding: 'ansi' })).toThrow('windows-1252');
  expect(() => fileHandler(textSerializer, 'a', { maxBytes: NaN })).toThrow('number of bytes');
});

test('a view opens the file only if its template reads the field', async () => {
  const missing = fileHandler(textSerializer, join(scratch(), 'none'));
  const page = view(() => html`fine`, { text: () => missing.read() });
  expect(await page.render()).toBe('fine');
  await expect(page.setTemplate((v) => html`${v.text}`).render()).rejects.toMatchObject({
    code: 'ENOENT',
  });
});
