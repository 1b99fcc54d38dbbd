import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { jsonSerializer, textSerializer } from 'thunkhtml';

const plain = jsonSerializer();

test('text is itself, and must be text', () => {
  expect([textSerializer.serialize('a\r\n'), textSerializer.unserialize('')]).toEqual([
    'a\r\n',
    '',
  ]);
  expect(() => textSerializer.serialize(1)).toThrow('stores a string');
});

test('the stored format is indented JSON and a newline', () => {
  expect(plain.serialize({ a: [1], gone: undefined, é: 'ü' })).toBe(
    '{\n  "a": [\n    1\n  ],\n  "é": "ü"\n}\n',
  );
});

test('JSON data comes back, and text is refused only if it is not JSON', () => {
  fc.assert(
    fc.property(
      fc.json(),
      fc.nat(),
      fc.constantFrom('', ...'{}[],:"\\ 0-e.tn'),
      (text, at, char) => {
        const value = JSON.parse(text.replaceAll(/-0(?![.\d])/g, '0'));
        expect(plain.unserialize(plain.serialize(value))).toEqual(value);
        const cut = at % text.length;
        const changed = text.slice(0, cut) + char + text.slice(cut + 1);
        const outcome = (read) => {
          try {
            return read(changed);
          } catch (error) {
            return /twice|too large/.test(error.message)
              ? JSON.parse(JSON.stringify(outcome(JSON.parse)))
              : 'refused';
          }
        };
        expect(JSON.stringify(outcome(plain.unserialize))).toBe(
          JSON.stringify(outcome(JSON.parse)),
        );
      },
    ),
    { seed: 4, numRuns: 2000 },
  );
});

test.each([
  ['{\n  "a": 1,\n}', 'line 3, column 1: expected a key'],
  ['{\r\n "a": tru }', 'line 2, column 7: expected a value'],
  ['{“a”: 1}', 'line 1, column 2: expected a key in straight double quotes but found "“"'],
  ['"C:\\dir"', 'column 4: this is not a valid escape sequence'],
  ['[1', 'column 3: expected a comma or ] but found the end'],
  ['1 2', 'column 3: expected the end'],
  ['{"a": 1, "\\u0061": 2}', 'column 10: the key "\\u0061" appears twice'],
  ['[9007199254740993]', 'column 2: this number is too large'],
  ['1e999', 'too large'],
])('%j is refused with its place', (text, message) => {
  expect(() => plain.unserialize(text)).toThrow(message);
});

const cycle = [];
cycle.push({ cycle });
test.each([
  [{ a: [NaN] }, 'value.a[0] is NaN'],
  [{ a: -0 }, 'value.a is -0'],
  [{ at: new Date(0) }, 'value.at is a Date and would be read back as "1970'],
  [{ a: new Map() }, 'value.a is a Map'],
  [[new (class Point {})()], 'value[0] is a Point'],
  [cycle, 'value[0].cycle is a cycle'],
  [[1, undefined], 'value[1] is undefined'],
  [Array(1), 'value[0] is undefined'],
  [undefined, 'value is undefined'],
  [{ [Symbol('s')]: 1 }, 'value[Symbol(s)]'],
  [{ a: { toJSON: () => 1 } }, 'value.a is an Object'],
])('refuses to write what would not come back: %#', (value, message) => {
  expect(() => plain.serialize(value)).toThrow(
    expect.objectContaining({ code: 'UNSTORABLE', message: expect.stringContaining(message) }),
  );
});

const zod = z.object({ tags: z.array(z.object({ name: z.string() })) });
describe.each([
  ['zod', zod],
  ['valibot', v.object({ tags: v.array(v.object({ name: v.string() })) })],
  ['a parse function', (data) => zod.parse(data)],
])('with %s', (_, schema) => {
  const serializer = jsonSerializer(schema);

  test('reads, and names the field that fails', () => {
    expect(serializer.unserialize('{"tags": [{"name": ""}]}')).toEqual({ tags: [{ name: '' }] });
    expect(() => serializer.unserialize('{"tags": [{"name": 1}]}')).toThrow('tags[0].name: ');
  });

  test('writes nothing that it would refuse or strip', () => {
    expect(() => serializer.serialize({ tags: 1 })).toThrow('does not match');
    expect(() => serializer.serialize({ tags: [], extra: 1 })).toThrow(
      'value.extra is 1 and would be read back as undefined',
    );
  });
});

test('a schema that revives a Date may store one', () => {
  const serializer = jsonSerializer(z.object({ at: z.coerce.date() }));
  expect(serializer.unserialize(serializer.serialize({ at: new Date(5) }))).toEqual({
    at: new Date(5),
  });
});

test('an async schema, or none at all, is a clear error', () => {
  expect(() => jsonSerializer(z.string().refine(async () => true)).unserialize('""')).toThrow(
    'synchronously',
  );
  expect(() => jsonSerializer({})).toThrow('Standard Schema');
});
