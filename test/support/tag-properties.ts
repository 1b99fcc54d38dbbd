// The properties of whole tags. The reference is a tag with no hole between its attributes.
import assert from 'node:assert/strict';
import * as css from 'css-tree';
import fc from 'fast-check';
import { attrs, html, raw, renderSync, TemplateError } from 'thunkhtml';
import { HOSTILE, ORDINARY } from './hostile.js';
import { attributesOf, duplicateAttributes, elements, template, textIn } from './markup.js';

const oneOf = (list) => fc.constantFrom(...list);
const hostile = oneOf([...HOSTILE, ...ORDINARY].filter((text) => !text.includes('\0')));
const valueFrom = (...likely) => fc.oneof(oneOf(likely), hostile);

const STYLE_TOKENS = [
  ...'"\'()\\;{}[ ',
  '\\\\',
  '/*',
  '*/',
  'url(',
  'top:',
  'left:',
  '--a:',
  '1px',
  'calc(',
];
const unfinishedStyle = fc
  .array(oneOf(STYLE_TOKENS), { maxLength: 6 })
  .map((tokens) => raw(`top:${tokens.join('')}`));

const DECIDERS = {
  'data-bs-html': oneOf([true, false, null, 'x']),
  'http-equiv': oneOf(['refresh', 'Refresh', 'content-type', null]),
  type: oneOf(['module', 'text/template', 'application/json', null]),
};
const VALUES = {
  ...DECIDERS,
  class: valueFrom('a', 'b c', null),
  style: fc.oneof(valueFrom('top: 0', 'top: 1px; left: 2px', '--a: "x;y"', null), unfinishedStyle),
  title: fc.oneof(
    hostile,
    hostile.map((text) => html`Hi ${text}`),
  ),
  content: valueFrom('0;url=javascript:hit()', 'Red shoes', null),
  href: valueFrom('javascript:hit()', '/a', null),
  hidden: fc.boolean(),
};

const SOURCES = {
  template: (name, value) => [`${name}="§"`, value],
  'single quotes': (name, value) => [`${name.toUpperCase()}='§'`, value],
  attrs: (name, value) => ['§', attrs({ [name]: value })],
  fragment: (name, value) => ['§', template(`${name}=§`)(value)],
  function: (name, value) => ['§', () => [attrs({ [name]: () => value })]],
};

const attribute = oneOf(Object.keys(VALUES)).chain((name) =>
  fc.record({ name: fc.constant(name), value: VALUES[name], from: oneOf(Object.keys(SOURCES)) }),
);
const tags = fc.record({
  element: oneOf(['a', 'meta', 'script']),
  given: fc.array(attribute, { minLength: 1, maxLength: 6 }),
  space: oneOf([' ', '\n\t']),
});

function write(element, inside, values, content = '') {
  const end = element === 'meta' ? '' : `${element === 'script' ? 'out(§)' : ''}</${element}>`;
  const markup = renderSync(template(`<${element}${inside}>${end}`)(...values, content));
  const [node, ...others] = elements(markup, element);
  assert.deepEqual(others, []);
  return { markup, attributes: attributesOf(node), content: textIn(node) };
}

/** The deciding attributes as the browser sees them, spelled out in the template. */
const spelledOut = (attributes) =>
  Object.keys(DECIDERS)
    .filter((name) => name in attributes)
    .map((name) => ` ${name}="${attributes[name]}"`)
    .join('');

/** The properties that a style declares, by another tokenizer than ours. */
function propertiesIn(style) {
  const { Semicolon, Colon, Ident, WhiteSpace, Comment, Function, BadUrl } = css.tokenTypes;
  const CLOSERS = { '(': ')', '[': ']', '{': '}' };
  const declarations = [[]];
  const open = [];
  let isMisread = false;
  css.tokenize(style, (type, start, end) => {
    const text = style.slice(start, end);
    // In a bad url(, css-tree skips the character after an escape. Browsers do not.
    isMisread ||= type === BadUrl && text.includes('\\');
    // It also takes an escaped url( for an ordinary function.
    isMisread ||= type === Function && text === '\\url(';
    if (type === Semicolon && open.length === 0) return declarations.push([]);
    if (type === Function || CLOSERS[text]) open.push(CLOSERS[text] ?? ')');
    else if (text === open.at(-1)) open.pop();
    if (type !== WhiteSpace && type !== Comment) declarations.at(-1).push({ type, text });
  });
  fc.pre(!isMisread);
  return declarations
    .filter(([first, second]) => first?.type === Ident && second?.type === Colon)
    .filter(([first, , value]) => value || first.text.startsWith('--'))
    .map(([{ text }]) => text);
}

const sorted = (names) => [...new Set(names)].sort();
const classesIn = (value = '') => value.split(/[\t\n\f\r ]+/).filter(Boolean);

export const tagProperties = {
  'a whole tag has each name once, with the value that a plain tag would give it': fc.property(
    tags,
    hostile,
    ({ element, given, space }, content) => {
      const parts = given.map(({ name, value, from }) => SOURCES[from](name, value));
      const inside = parts.map(([source]) => space + source).join('');
      const whole = write(
        element,
        inside,
        parts.map(([, value]) => value),
        content,
      );
      assert.deepEqual(duplicateAttributes(whole.markup), []);

      const deciders = spelledOut(whole.attributes);
      const alone = ({ name, value }) =>
        write(element, `${name in DECIDERS ? '' : deciders} ${name}="§"`, [value]).attributes[name];
      for (const name of Object.keys(VALUES)) {
        const expected = given
          .filter((each) => each.name === name)
          .map(alone)
          .filter((value) => value !== undefined);
        const actual = whole.attributes[name];
        if (name === 'class') assert.deepEqual(classesIn(actual), expected.flatMap(classesIn));
        else if (name === 'style')
          assert.deepEqual(
            sorted(propertiesIn(actual ?? '')),
            sorted(expected.flatMap(propertiesIn)),
          );
        else assert.equal(actual, expected[0]);
      }
      assert.ok(Object.keys(whole.attributes).every((name) => name in VALUES));
      assert.equal(whole.content, write(element, deciders, [], content).content);
    },
  ),

  'the fast path for whole tags writes what merging writes': fc.property(
    tags,
    fc.array(attribute, { maxLength: 3 }),
    oneOf(['', 'hidden', 'inert inert', false]),
    ({ element, given }, own, names) => {
      const list = attrs(Object.fromEntries(given.map(({ name, value }) => [name, value])));
      const inside = `§ §${own.map(({ name }) => ` ${name}="§"`).join('')}`;
      const values = own.map(({ value }) => value);
      // A value in an array takes no fast path.
      assert.equal(
        write(element, ` ${inside}`, [list, names, ...values]).markup,
        write(element, ` ${inside}`, [[list], [names], ...values]).markup,
      );
    },
  ),

  'a hole in a name is refused, or gives one attribute with the rule of its full name': fc.property(
    oneOf([
      'x-on:',
      '@',
      ':',
      'data-on:',
      'data-bind:',
      'hx-on:',
      'aria-',
      'data-',
      'on',
      'hre',
      'x-',
      'up-',
      'src',
      'v-',
    ]),
    valueFrom(
      'click',
      'f',
      'doc',
      'html',
      'on:click',
      'a:href',
      'label',
      'content',
      'init',
      'data',
    ),
    hostile,
    (prefix, ending, value) => {
      const written = (name, ...values) => write('a', ` ${name}="go('§')"`, [...values, value]);
      let actual;
      try {
        actual = written(`${prefix}§`, ending);
      } catch (error) {
        if (error instanceof TemplateError) return;
        throw error;
      }
      assert.equal(Object.keys(actual.attributes).length, 1);
      assert.deepEqual(actual.attributes, written(prefix + ending).attributes);
      // The ending did not choose how the value is escaped.
      assert.deepEqual(
        Object.values(actual.attributes),
        Object.values(written(`${prefix}q9`).attributes),
      );
    },
  ),
};
