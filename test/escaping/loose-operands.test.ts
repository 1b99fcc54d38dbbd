// Lists and missing values where Datastar, Unpoly or hyperscript expects a value.
import { expect, test } from 'vitest';
import { join, js, json, raw } from 'thunkhtml';
import { watchBlocked } from '../support/blocked.js';
import { attributes, template } from '../support/markup.js';

const read = (name, code, value) =>
  attributes(String(template(`<a ${name}="${code}">`)(value)))[name];

test.each([
  ['data-signals', '{a: §}', [1, 2], '{a: [1,2]}'],
  ['data-signals', '{a: §}', ['x', 'y'], '{a: ["x","y"]}'],
  ['data-signals', '{a: §}', [json({ b: 1 })], '{a: [{"b":1}]}'],
  ['data-signals', '{a: §}', null, '{a: null}'],
  ['data-signals', '{a: [§]}', [1, 2], '{a: [1,2]}'],
  ['data-signals', '{a: [§]}', [], '{a: []}'],
  ['data-signals', '{a: [§]}', ['1,', false, '2,'], '{a: [1,2,]}'],
  ['data-signals', '{a: [§]}', join([js`$b`, js`$c`], ', '), '{a: [$b, $c]}'],
  ['data-signals', '{a: [1, §]}', null, '{a: [1, ]}'],
  ['data-on:click', '$a = §', [js`$b`, js` + ${1}`], '$a = $b + 1'],
  ['data-on:click', '$a = §', [raw('$b'), ' + 1'], '$a = $b + 1'],
  ['data-on:click', '$a && §', ['save', '()'], '$a && save()'],
  ['data-on:click', 'save(§)', [], 'save([])'],
  ['data-on:click', "@get('/', §)", null, "@get('/', )"],
  ['data-on:click', "$a && § @get('/')", undefined, "$a &&  @get('/')"],
  ['data-attr:hidden', '§!$a', false, '!$a'],
  ['data-attr:hidden', '§ != $a', false, 'false != $a'],
  ['data-attr:hidden', '§.includes($a)', [1, 2], '[1,2].includes($a)'],
  ['data-attr:title', '$a.§', ['b', 1], '$a.b1'],
  ['data-attr:title', '$a.§b', null, '$a.b'],
  ['up-data', '{a: §}', [js`1`], '{a: 1}'],
  ['_', 'set x to §', [js`1`, js` + 2`], 'set x to 1 + 2'],
  ['_', 'set x to [§]', ['1,', '2'], 'set x to [1,2]'],
  ['_', 'set x to § then log x', null, 'set x to null then log x'],
  ['_', 'if x is § empty log 1', null, 'if x is  empty log 1'],
  ['_', 'call save(§)', undefined, 'call save()'],
])('%s="%s" with %j', (name, code, value, expected) => {
  const blocked = watchBlocked();
  expect(read(name, code, value)).toBe(expected);
  expect(blocked).toEqual([]);
});

test.each([
  ['data-on:click', ['$b', ' + 1']],
  ['data-on:click', ['save()']],
  ['_', ['#row-', 1]],
])('in %s, %j looks like code, so it is reported and stays data', (name, list) => {
  const blocked = watchBlocked();
  expect(JSON.parse(read(name, 'f(§)', list).slice(2, -1))).toEqual(list);
  expect(blocked.map(({ fix }) => fix)).toEqual([expect.stringContaining("join('')")]);
});

test('js templates that run together are reported', () => {
  const blocked = watchBlocked();
  read('data-signals', '{a: §}', [js`${1}`, js`${2}`]);
  expect(blocked.map(({ value }) => value)).toEqual(['12']);
});
