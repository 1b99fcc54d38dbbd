import { describe, expect, test } from 'vitest';
import { html, json, raw, render, renderSync } from 'thunkhtml';
import { HOSTILE, ORDINARY } from '../support/hostile.js';
import { attributes, run, runScript, template, text } from '../support/markup.js';

const STRINGS = [...ORDINARY, ...HOSTILE, `Tom's "A&B" </script>`, '\ud83d', '\0\r', '123'];

test.each([
  'out(§)',
  'out("§")',
  "out('§')",
  'out(`§`)',
  'out(`$§`.slice(1))',
  'out(`§{a}`.slice(0, -3))',
  'out(`${{ a: §}.a}`)',
  "// don't\nout('§')",
  '/* ` */ out(§)',
  'a / 2 + "/"; out("§")',
  `/["/]'/.test(a); out(§)`,
  'if (a) /"/.test(a); out("§")',
  '(a) / 2; out("§") / 2',
  'a++ / 2; out(§) / 2',
  '({ in: 1 }).in / 2; out("§") / 2',
  '`a` / 2; out(§) / 2',
  'typeof /"/; out(§)',
  '"a\\\nb"; out("§")',
  "<!-- it's\nout(§)",
])('%j gives back any string', (source) => {
  for (const value of STRINGS)
    expect(runScript(renderSync(template(`<script>${source}</script>`)(value)))).toEqual({
      got: [value],
      hit: false,
    });
});

test.each([
  '`a`/§/1',
  'a = {} / "/" + §',
  'a = {} /§/ 1',
  'function f() {} /"/; "§"',
  'var of = 1; of /§/ 1',
  'a = function () {} / 1 + "/§"',
  '// §',
  '/* *§/ */',
  '\n--> `\n"§"',
])('nothing runs in %j', (source) => {
  for (const value of [...HOSTILE, 'hit', '']) {
    for (const given of [value, json({ [value]: value })]) {
      let hit = false;
      try {
        ({ hit } = runScript(renderSync(template(`<script>${source}</script>`)(given))));
      } catch (error) {
        expect(error.name).toBe('SyntaxError');
      }
      expect(hit).toBe(false);
    }
  }
});

describe('a script whose fragment is placed inside <svg>', () => {
  const REFERENCES = [
    'quot;;hit();//',
    '#34;;hit();//',
    'ot;;hit();//',
    '4;;hit();//',
    ';;hit()//',
  ];
  const inSvg = (source, ...values) =>
    renderSync(html`<svg>${template(`<script>${source}</script>`)(...values)}</svg>`);

  test.each(['?a=1&', '&qu', '&#', '&#x', '&apos'])('gives back a value after %j', (start) => {
    for (const value of [...REFERENCES, ...STRINGS.filter(Boolean)])
      expect(runScript(inSvg(`out("${start}§§")`, '', value))).toEqual({
        got: [start + value],
        hit: false,
      });
  });

  test.each([
    ['"&quot;;§;&quot;"', []],
    ['`&grave;;§;&grave;`', []],
    ["a&a§; ';§//'", ['pos']],
  ])('runs no value where a reference changes %j', (source, first) => {
    for (const value of ['hit', 'hit``', ...HOSTILE]) {
      const code = text(inSvg(source, ...first, value), 'script');
      expect(() => new Function(code)).toThrow(SyntaxError);
    }
  });
});

test('a value cannot complete a keyword that raw begins', () => {
  expect(text(`${html`<script>n${raw('e')}${'w'} A</script>`}`, 'script')).toBe('neblocked A');
});

test('a value in a regex matches itself', () => {
  for (const value of STRINGS)
    expect(runScript(`${html`<script>out(/^${value}$/u.test(${value}))</script>`}`).got).toEqual([
      true,
    ]);
  expect(runScript(`${html`<script>out(/^a{${2}}$/.test('aa'))</script>`}`).got).toEqual([true]);
});

test.each([[1.5], [-1], [NaN], [10n], [true], [false], [null], [undefined], [[1, ['a']]]])(
  '%o is a literal in code',
  async (value) => {
    expect(
      runScript(await render(html`<script>out(${Promise.resolve(value)})</script>`)).got,
    ).toEqual([value]);
  },
);

test('numbers, fragments and raw in code', () => {
  expect(
    runScript(
      `${html`<script>out(a-${-1}); out(${html`<b>${'<'}</b>`}); ${raw('out(a)')}</script>`}`,
    ).got,
  ).toEqual([5, '<b>&lt;</b>', 4]);
  expect(`${html`<script>${[raw('a;'), null, raw('b')]}</script><script>${false}</script>`}`).toBe(
    '<script>a;b</script><script></script>',
  );
});

test.each(['text/plain', 'module', 'text/x-unknown'])(
  'a script of type %s gets the JavaScript rule',
  (type) => {
    expect(
      runScript(renderSync(template(`<script type="${type}">out('§')</script>`)("a'b"))).got,
    ).toEqual(["a'b"]);
  },
);

test.each([
  'onclick',
  'ONLOAD',
  'hx-on:click',
  'data-hx-on--load',
  'x-data',
  'x-on:click',
  '@click.prevent',
  ':class',
  'v-if',
])('%s is code', (name) => {
  for (const value of STRINGS)
    expect(
      run(
        attributes(renderSync(template(`<a ${name}="out(§, out('§'))">`)(value, value)))[
          name.toLowerCase()
        ],
      ).got,
    ).toEqual([value, value]);
});

test('htmx attributes that are partly code', () => {
  const read = (source, ...values) =>
    Object.values(attributes(renderSync(template(source)(...values))))[0];
  expect(read('<a hx-trigger="every §s, §">', 2, 'load delay:1s')).toBe('every 2s, load delay:1s');
  expect(read('<a hx-trigger="§">', 'load[hit()]')).toBe('');
  expect(run(read(`<a hx-trigger="keyup[out('§')]">`, "']").slice(5)).got).toEqual(["']"]);
  expect(read('<a hx-confirm="§">', 'js:hit()')).toBe(' js:hit()');
  expect(read('<a hx-confirm="Delete §?">', "Tom's")).toBe("Delete Tom's?");
});

describe('json', () => {
  const data = JSON.parse(
    String.raw`{"sign": "$&", "note": "<!--</script>", "__proto__": {"a\"__proto__": ["\\", "\\\"", -1, null]}}`,
  );

  test.each([
    ['<script>out(§)</script>', (m) => runScript(m).got[0]],
    ['<script>a / 2; out(§)</script>', (m) => runScript(m).got[0]],
    [`<script>out(JSON.parse('§'))</script>`, (m) => runScript(m).got[0]],
    ['<svg><script>out(§)</script></svg>', (m) => runScript(m).got[0]],
    ['<script type="application/ld+json">§</script>', (m) => JSON.parse(text(m, 'script'))],
    ['<a onclick="out(§)">', (m) => run(attributes(m).onclick).got[0]],
    ['<a hx-vals=§>', (m) => JSON.parse(attributes(m)['hx-vals'])],
    ["<a data-a='§'>", (m) => JSON.parse(attributes(m)['data-a'])],
    ['<p>§', (m) => JSON.parse(text(m))],
  ])('reads back from %s', (source, read) => {
    expect(JSON.stringify(read(renderSync(template(source)(json(data)))))).toBe(
      JSON.stringify(data),
    );
  });

  test('a JSON script stays valid with any plain value', () => {
    expect(
      JSON.parse(
        text(
          `${html`<script type="application/json">[${undefined}, ${NaN}, ${1n}, ${-1}, "<${'a'}"]</script>`}`,
          'script',
        ),
      ),
    ).toEqual([null, null, 1, -1, '<a']);
  });

  test.each([[null], [false], [[]], [[1, 'a']]])(
    '%j as the whole of a JSON script is that JSON',
    (value) => {
      expect(
        JSON.parse(text(`${html`<script type="application/json">${value}</script>`}`, 'script')),
      ).toEqual(value);
    },
  );

  const cycle = { a: {} };
  cycle.a.b = cycle;
  test.each([
    [cycle, 'value.a.b is a cycle'],
    [{ list: [1, 2n] }, 'value.list[1] is a bigint'],
    [{ 'a b': new Map() }, 'value["a b"] is a Map'],
    [{ f() {} }, 'value.f is a function'],
    [[undefined], 'value[0] is undefined'],
    [{ n: NaN }, 'value.n is NaN'],
    [undefined, 'value is undefined'],
  ])('refuses with its path: %#', (value, message) => {
    expect(() => json(value)).toThrow(message);
  });

  test('honours toJSON, leaves out undefined properties and allows a shared object', () => {
    const shared = {};
    expect(renderSync(json({ at: new Date(0), none: undefined, a: shared, b: shared }))).toBe(
      '{"at":"1970-01-01T00:00:00.000Z","a":{},"b":{}}',
    );
  });
});
