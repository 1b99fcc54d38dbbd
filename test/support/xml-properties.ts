// The properties of `xml`, judged by a strict parser.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { attrs, html, json, render, TemplateError, uri, xml } from 'thunkhtml';
import { HOSTILE, ORDINARY } from './hostile.js';
import { nodes, run, template } from './markup.js';
import { descendants, readXml } from './xml.js';

const oneOf = (list) => fc.constantFrom(...list);
const joined = (list, maxLength) =>
  fc.array(oneOf(list), { minLength: 1, maxLength }).map((parts) => parts.join(''));

const NOT_CHARACTERS = ['\0', '\x01', '\x0b', '\x1f', '\ud83d', '\ude00', '\ufffe', '\uffff'];
const value = fc.oneof(
  joined([...HOSTILE, ...ORDINARY, ...NOT_CHARACTERS], 3),
  joined([...'<>&"\']-?![ \n\t\rx', ...NOT_CHARACTERS], 6),
  joined(['java', 'script:', 'hit()', ...NOT_CHARACTERS], 5),
  fc.string({ unit: 'binary' }),
);

function isCharacter(char) {
  const code = char.codePointAt(0);
  if (code < 0x20) return '\t\n\r'.includes(char);
  return !(code >= 0xd800 && code <= 0xdfff) && code !== 0xfffe && code !== 0xffff;
}
const carried = (text) => [...text].filter(isCharacter).join('');

const POSITIONS = [
  ['<a>§</a>', (root) => root.text],
  ['<title>]]§</title>', (root) => root.text.slice(2)],
  ['<a><![CDATA[§]]></a>', (root) => root.text],
  ['<a><![CDATA[]§]>]]></a>', (root) => root.text.slice(1, -2)],
  ['<a b="§"/>', (root) => root.attributes.b],
  ["<a selected='§'/>", (root) => root.attributes.selected],
  ['<a b=§/>', (root) => root.attributes.b],
  ['<a xmlns="urn:a" onset="§"/>', (root) => root.attributes.onset],
  ['<a href="/?q=§"/>', (root) => new URL(root.attributes.href, 'x:/').searchParams.get('q')],
  ['<a onclick="out(§)"/>', (root) => run(root.attributes.onclick).got[0]],
  ['<script>out(§)</script>', (root) => run(root.text).got[0]],
  ['<script>out(&quot;§&quot;)</script>', (root) => run(root.text).got[0]],
  ["<script><![CDATA[if (1 < a) out('§')]]></script>", (root) => run(root.text).got[0]],
];

const PIECES = [
  '§',
  '§§',
  ']',
  ']]',
  '-',
  '&amp;',
  '<b>§</b>',
  '<title/>',
  '<![CDATA[§]]>',
  '<![CDATA[]§§>]]>',
  '<![CDATA[<p><a href="§">]]>',
  '<!--§-->',
  '<!---§§ -§-->',
  '<?style href="§"?>',
  '<b c="§" d=\'§§\'/>',
  '<b §/>',
  '<b c="1" § §/>',
  '<a href="§§"/>',
  '<a xmlns:x-y="urn:x" x-y:href="§"/>',
  '<set attributeName="href" to="§"/>',
  '<b style="fill: §" onclick="out(§)"/>',
  '<script>out(§, "§")</script>',
  '<style>b { fill: §; content: "§" }</style>',
];

const WRAPPERS = [
  (text) => text,
  (text) => text,
  (text) => [text, text],
  (text) => Promise.resolve(text),
  (text) => html`<i title="${text}">&nbsp;${Promise.resolve(text)}</i>`,
  (text) => html`c="${text}"`,
  (text) => xml`${text}`,
  (text) => xml`e="${text}"`,
  (text) => attrs({ c: text, href: text }),
  (text) => uri`${text}`,
  (text) => json({ [text]: text }),
];
const wrapped = fc.array(fc.tuple(oneOf(WRAPPERS), value), { minLength: 12, maxLength: 12 });

const LINKS = ['href', 'x-y:href', 'to'];

function assertNothingRuns({ name, attributes, text }) {
  for (const url of LINKS.map((link) => attributes[link] ?? ''))
    assert.notEqual(URL.parse(url, 'https://own.test')?.protocol, 'javascript:');
  if (attributes.onclick) assert.equal(run(attributes.onclick).hit, false);
  if (name === 'script') assert.equal(run(text).hit, false);
}

export const xmlProperties = {
  'a value arrives whole in XML, but for what XML cannot carry': fc.property(
    oneOf(POSITIONS),
    value,
    ([source, read], text) =>
      assert.equal(read(readXml(template(source, xml)(text))), carried(text)),
  ),

  'XML is well-formed whatever the values, and none adds an element or runs': fc.asyncProperty(
    joined(PIECES, 4),
    wrapped,
    async (source, given) => {
      const make = template(`<root>${source}</root>`, xml);
      let markup;
      try {
        markup = await render(make(...given.map(([wrap, text]) => wrap(text))));
      } catch (error) {
        return assert.ok(error instanceof TemplateError, error);
      }
      const elements = descendants(readXml(markup));
      const plain = descendants(readXml(make()));
      assert.deepEqual(
        elements.map(({ name }) => name),
        plain.map(({ name }) => name),
      );
      elements.forEach(assertNothingRuns);
      // Nor does one where the result is mistaken for HTML.
      assert.ok(!nodes(markup).some(({ tagName }) => ['img', 'i'].includes(tagName)));
    },
  ),
};
