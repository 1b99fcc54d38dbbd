// Conditions and lists of `js` snippets, judged by running the code or by parsing the JSON.
import { expect, test } from 'vitest';
import { join, js, raw, renderSync } from 'thunkhtml';
import { watchBlocked } from '../support/blocked.js';
import { attributes, run, runScript, template, text } from '../support/markup.js';

const asJson = (source, ...values) =>
  text(
    renderSync(template(`<script type="application/ld+json">${source}</script>`)(...values)),
    'script',
  );
const asScript = (source, ...values) =>
  runScript(renderSync(template(`<script>${source}</script>`)(...values))).got;

const ABSENT = [false, null, undefined, [], [false, null]];

test.each([
  ['{"a":"Shop"§}', js`,"b":${5}`, { a: 'Shop' }, { a: 'Shop', b: 5 }],
  ['{"a":{}\n§\n}', js`,"b":5`, { a: {} }, { a: {}, b: 5 }],
  ['{"a":[1]§}', raw(',"b":5'), { a: [1] }, { a: [1], b: 5 }],
  ['{§ "a":1}', js`"b":5,`, { a: 1 }, { a: 1, b: 5 }],
  ['{"a":1,\n§\n"c":2}', js`"b":5,`, { a: 1, c: 2 }, { a: 1, b: 5, c: 2 }],
  ['{§}', [js`"a":1`, false, js`"b":${'x'}`], {}, { a: 1, b: 'x' }],
  ['{"a":1§}', [js`,"b":2`, false, js`,"c":3`], { a: 1 }, { a: 1, b: 2, c: 3 }],
  ['[§\n{"a":1}]', js`2,`, [{ a: 1 }], [2, { a: 1 }]],
  ['[§ -1]', js`2,`, [-1], [2, -1]],
  ['[1§]', js`,2`, [1], [1, 2]],
])('%j takes a condition, in JSON and in a script', (source, present, without, withIt) => {
  const blocked = watchBlocked();
  const isValidScript = source !== '[§ -1]';
  for (const [value, expected] of [...ABSENT.map((one) => [one, without]), [present, withIt]]) {
    expect(JSON.parse(asJson(source, value))).toEqual(expected);
    if (isValidScript) expect(asScript(`out(${source})`, value)).toEqual([expected]);
  }
  expect(blocked).toEqual([]);
});

test.each([
  ['out([1]\n§\n.length)', 1],
  ['const x = [1]\n§\n.length; out(x)', 1],
  ['out({ a: 1, §, c: 3 })', { a: 1, c: 3 }],
  ['out({ §, c: 3 })', { c: 3 }],
  ['out({ a: 1, § })', { a: 1 }],
  ['out({ a: 1 /* b */ § // c\n})', { a: 1 }],
  ['out([§ ...[1]])', [1]],
  ['out(§(a))', 4],
  ['§ out(1)', 1],
])('%j leaves out a failed condition', (source, expected) => {
  for (const value of ABSENT) expect(asScript(source, value)).toEqual([expected]);
});

test.each([
  ['out([1, §])', [1, false]],
  ['out({ a: § })', { a: false }],
  ['out({ §: 1 })', { false: 1 }],
  ['let x = §\nout(x)', false],
  ['let x = 1\n§ || out(x)', 1],
  ['if (!a) §\nout(1)', 1],
  ['out(§ in { false: 1 })', true],
  ['out((() => §)())', false],
  ['out(`${§}`)', 'false'],
  ['out(§[0])', undefined],
  ['switch (!a) { case §: out(1) }', 1],
])('%j takes false as a value', (source, expected) => {
  expect(asScript(source, false)).toEqual([expected]);
});

test.each([
  ['[§ § 3]', [false, false], [3]],
  ['[§ § 3]', [js`1,`, false], [1, 3]],
  ['[§ § 3]', [false, raw('2,')], [2, 3]],
  ['[§§]', [false, true], [true]],
  ['[§§]', [false, false], [false]],
  ['[§§]', ['a', false], ['a']],
  ['[§§]', [raw('1,'), false], [1, false]],
  ['{"a":1§§}', [raw(',"b":{}'), false], { a: 1, b: {} }],
  ['{"a":§§}', [false, false], { a: false }],
  ['{§ §}', [false, [js`"a":1`, js`"b":2`]], { a: 1, b: 2 }],
])('%j with %o', (source, values, expected) => {
  expect(JSON.parse(asJson(source, ...values))).toEqual(expected);
  expect(asScript(`out(${source})`, ...values)).toEqual([expected]);
});

test.each(['{"a":1, §}', '{§, "a":1}'])(
  'the comma that %j leaves in JSON is reported',
  (source) => {
    const blocked = watchBlocked();
    asJson(source, false);
    expect(blocked.map(({ fix }) => fix)).toEqual([expect.stringContaining('Move the comma')]);
  },
);

test.each([
  ['{ § }', [js`a: ${1}`, false, js`b: ${'x'}`], { a: 1, b: 'x' }],
  ['{ § }', [js`a: 1,`, js`b: 2,`], { a: 1, b: 2 }],
  ['{ § }', [js`a`, js`get b() { return 2 }`], { a: 4, b: 2 }],
  ['{ § }', [js`...{ a: 1 }`, raw('b: 2')], { a: 1, b: 2 }],
  ['{ § }', join([js`a: 1`, js`b: 2`], ', '), { a: 1, b: 2 }],
  ['{ § }', [], {}],
  ['{ z: 0, § }', [js`a: 1`, js`b: 2`], { z: 0, a: 1, b: 2 }],
  ['{ z: { § } }', [js`a: 1`, js`b: 2`], { z: { a: 1, b: 2 } }],
  ['{ z: § }', [js`1`, false], { z: [1, false] }],
  ['{ get z() { §; return x } }', [js`let x = 1`, js`x++`], { z: 2 }],
  ['(() => { § })()', [js`const x = 1`, js`return x`], 1],
])('x-data="%s" with %o', (source, value, expected) => {
  const code = attributes(renderSync(template(`<p x-data="${source}">`)(value)))['x-data'];
  expect(run(`out(${code})`).got).toEqual([expected]);
  expect(run(`out(${template(source, js)(value)})`).got).toEqual([expected]);
  expect(asScript(`out(${source})`, value)).toEqual([expected]);
});

test.each(['{ § }', 'switch (a) { case 4: { § } }', 'if (!a); else { § }'])(
  'in the block %j a list is statements',
  (source) => {
    expect(asScript(source, [js`const x = 1`, js`if (x) { out(x) }`, js`out(2)`])).toEqual([1, 2]);
  },
);
