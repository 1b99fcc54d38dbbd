// Each fast path must give what the plain path gives. docs/internals.md lists them.
import fc from 'fast-check';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import * as fast from 'thunkhtml';
import { InlinePart } from '../../src/engine/place.js';
import { SlotState } from '../../src/page/slot/slot-state.js';
import { CollisionCheck } from '../../src/rules/positions/tag-collisions.js';
import { findNonJson, isPlainData } from '../../src/value/json-check.js';
import { observe, randomRun } from '../support/observe.js';
import { type PageNode, randomPage } from '../support/random-pages.js';

afterEach(() => vi.restoreAllMocks());

const copies = { tags: fast, features: fast, renderer: fast };
const pages = (weights) =>
  fc.oneof(randomPage(weights), randomPage({ ...weights, throw: 0, reject: 0, timeout: 0 }));

/** Compares all that can be observed with `method` as it is and with it returning `off`. Returns how often it said otherwise. */
async function compareWithout(owner, method, off, weights) {
  const original = owner[method];
  let [isOn, taken] = [true, 0];
  vi.spyOn(owner, method).mockImplementation(function (...args) {
    const result = isOn ? original.apply(this, args) : off;
    if (result !== off) taken++;
    return result;
  });
  const property = fc.asyncProperty(pages(weights), randomRun, async (page, run) => {
    isOn = false;
    const plain = await observe(page, run, copies);
    isOn = true;
    expect(await observe(page, run, copies)).toEqual(plain);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
  return taken;
}

test('inline parts give the output, ids, chunks and errors of parts with a place', async () => {
  const weights = { id: 6, idAround: 3 };
  expect(
    await compareWithout(InlinePart.prototype, 'tryInline', undefined, weights),
  ).toBeGreaterThan(1000);
});

test('skipping a repeated addition changes nothing', async () => {
  const weights = { addLink: 80, outlet: 12, list: 50 };
  expect(await compareWithout(SlotState.prototype, 'isRepeat', false, weights)).toBeGreaterThan(
    300,
  );
});

test('a repeated addition still keeps the boundary around it incomplete', async () => {
  const failing = ['defer', 0, ['reject', 1, 0], ['value', 'wait']];
  const boundary = [
    'boundary',
    ['list', [['addLink', 0, 0], ['value', 'a'], failing]],
    ['value', 'b'],
  ];
  const page: PageNode = ['list', [['addLink', 0, 0], boundary, ['async', 5, ['value', '']]]];
  const skipping = await observe(page, { method: 'stream' }, copies);
  vi.spyOn(SlotState.prototype, 'isRepeat').mockReturnValue(false);
  expect(skipping).toEqual(await observe(page, { method: 'stream' }, copies));
});

test('an error from an inline part names the same hole', () => {
  const { html, renderSync } = fast;
  const failure = () => {
    try {
      renderSync(html`<p>${() => 'a'}</p><i>${() => [() => new Date() as never]}</i><b>${'c'}</b>`);
    } catch (error) {
      return error.message;
    }
  };
  const inline = failure();
  expect(inline).toContain('^^^^');
  vi.spyOn(InlinePart.prototype, 'tryInline').mockReturnValue(undefined);
  expect(failure()).toBe(inline);
});

const primitive = fc.oneof(
  fc.string({ unit: fc.constantFrom(...'a1 &<>"\'/\\:;?#%é\n\r') }),
  fc.string({ unit: 'grapheme', minLength: 130, maxLength: 300 }),
  fc.double(),
  fc.integer(),
);

test('a finished fragment, which needs no render, gives what a render of it gives', async () => {
  const { html, render, renderSync, respond } = fast;
  const answer = async (page) => {
    const response = await respond(page);
    return [response.status, [...response.headers], await response.text()];
  };
  const property = fc.asyncProperty(primitive, async (value) => {
    const page = html`<p title="${value}">${value}</p>`;
    expect(renderSync(page)).toBe(renderSync(() => page));
    expect(await render(page)).toBe(await render(() => page));
    expect(await answer(page)).toEqual(await answer(() => page));
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a tag that is found to have no collision is what merging it would give', () => {
  const { attrs, html } = fast;
  const name = fc.constantFrom('id', 'class', 'style', 'title', 'type', 'data-a');
  const given = fc.dictionary(name, fc.constantFrom('a', 'b: c', '', '"', true, false, null));
  const tags = (a, b) =>
    `${html`<a ${attrs(a)}><a class="x" ${attrs(a)} id="y"><a ${attrs(a)} ${attrs(b)}>`}`;
  const samples = fc.sample(fc.tuple(given, given), { seed: 1, numRuns: 500 });
  const checked = samples.map(([a, b]) => tags(a, b));
  const merge = vi.spyOn(CollisionCheck.prototype, 'isPossible').mockReturnValue(true);
  expect(samples.map(([a, b]) => tags(a, b))).toEqual(checked);
  expect(merge).toHaveBeenCalled();
});

/** A copy of the package that has no lone holes, primitive writers, plain markup or compacting. */
async function importWithoutShortcuts() {
  vi.resetModules();
  vi.doMock('../../src/engine/compact.js', () => ({ startPage() {}, compact: (markup) => markup }));
  vi.doMock('../../src/scan/plain-markup.js', () => ({
    PLAIN_MARKUP: /[^<\0]*/y,
    PLAIN_ATTRIBUTE: /(?!)/y,
  }));
  vi.doMock('../../src/tags/plan.js', async (importOriginal) => {
    const plan = await importOriginal<typeof import('../../src/tags/plan.js')>();
    const makePlan = (...args) => {
      const { steps, ...rest } = plan.makePlan(...args);
      const plainSteps = steps.map((step) => ({ ...step, writePrimitive: undefined }));
      return { ...rest, steps: plainSteps, lone: undefined };
    };
    return { ...plan, makePlan };
  });
  return import('thunkhtml');
}

let plain;
beforeAll(async () => {
  plain = await importWithoutShortcuts();
  expect(plain.html).not.toBe(fast.html);
  plain.onBlocked(() => {});
});

test('skipping plain markup leaves each hole in the same position', () => {
  const token = fc.constantFrom(
    ...[
      '<p>',
      '</p>',
      '<a href="',
      '<b class="a b" hidden>',
      '<br/>',
      '<i title="<script>">',
      "<P a='b'>",
    ],
    ...[
      '<script>',
      '</script>',
      '<pre>',
      '<svg>',
      '</svg>',
      '<title>',
      '</title>',
      '<template>',
      '</template>',
    ],
    ...['<script-a>', '<!--', '-->', '">', '<', '>', '&', ' ', 'a'],
  );
  const text = fc.array(token, { maxLength: 4 }).map((tokens) => tokens.join(''));
  let accepted = 0;
  const outcome = ({ html }, strings) => {
    try {
      const values = strings.slice(1).map(() => '\n<a "b">;');
      const markup = `${html(Object.freeze(Object.assign([...strings], { raw: Object.freeze([...strings]) })), ...values)}`;
      accepted++;
      return markup;
    } catch (error) {
      return error.message.split('\n')[0];
    }
  };
  const property = fc.property(fc.array(text, { minLength: 2, maxLength: 3 }), (strings) => {
    expect(outcome(fast, strings)).toBe(outcome(plain, strings));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
  expect(accepted).toBeGreaterThan(500);
});

test('the shortcuts for strings and numbers give what the rules give', () => {
  const rows = ({ html, renderSync }, value) => {
    const row = () => [
      html`<td>${value}</td>`,
      html`<a href="${value}" class="a ${value}" title=${value}>${value}</a>`,
      html`<a href="/a/${value}" ping="/b?c=${value}" style="top: ${value}" onclick="f(${value})">`,
    ];
    // Only a large page is compacted.
    return renderSync(() => Array.from({ length: 200 }, row));
  };
  const property = fc.property(primitive, (value) => rows(fast, value) === rows(plain, value));
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a plain word or an integer in a URL is written as the encoder would write it', () => {
  const text = fc.string({ unit: fc.constantFrom(...'aZ1_.-/:?=&\n'), maxLength: 4 });
  const url = fc.constantFrom(
    ...['/§', '/§/a', '/a/§.png', 'a/§:b', '?§', '?a=§', '/a?b&§', '/a#b=§', '//a.test/§', '§'],
    ...['java§:a', '§:a', 'a§', 'data:text/§,a', 'mailto:a?b=§', 'https://a.test§', '/a&am§'],
  );
  const property = fc.property(
    fc.constantFrom('href', 'src', 'ping'),
    url,
    fc.oneof(text, fc.maxSafeInteger(), fc.constantFrom(0, -0, 1.5, 1e21, NaN)),
    (name, url, value) => {
      const strings = `<a ${name}="${url}"></a>`.split('§');
      const write = ({ html }) => `${html(Object.assign(strings, { raw: strings }), value)}`;
      expect(write(fast)).toBe(write(plain));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('data that counts as plain passes the full check for JSON', () => {
  const odd = [undefined, NaN, 1n, () => 1, new Map(), new Date(NaN), Promise.resolve(1)];
  const anything = fc.anything({
    values: [fc.string(), fc.double(), fc.constant(null), fc.constantFrom(...odd, fast.html`a`)],
    key: fc.constantFrom('a', 'b', 'then', 'toJSON', 'constructor', '__proto__'),
    withNullPrototype: true,
    withSparseArray: true,
    maxKeys: 2,
  });
  const plainData = fc.sample(anything, { seed: 1, numRuns: 5000 }).filter(isPlainData);
  expect(plainData.length).toBeGreaterThan(500);
  for (const data of plainData) expect(findNonJson(data)).toBeUndefined();

  const cycle = { next: [] };
  cycle.next.push(cycle, cycle);
  expect(isPlainData(cycle)).toBe(false);
});

test('several strings and numbers in one attribute are written as beside any other value', () => {
  const { html, raw } = fast;
  const value = fc.oneof(
    fc.string(),
    fc.double(),
    fc.nat(),
    fc.constantFrom('red', 'rl(', ';', '</'),
  );
  const attributes = fc.constantFrom(
    'style="/* § */ color: §; margin: §px -§"',
    `style="/* § */ content: '§§'; §"`,
    `onclick="/* § */ go(§, '§', 1 -§)"`,
    `x-data="/* § */ { a: §, b: \`§\`, c: /§/ }"`,
  );
  const property = fc.property(attributes, fc.tuple(value, value, value), (attribute, values) => {
    const strings = `<a ${attribute}></a>`.split('§');
    const write = (first) => `${html(Object.assign(strings, { raw: strings }), first, ...values)}`;
    expect(write('x')).toBe(write(raw('x')));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
