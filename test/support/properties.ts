// The properties of escaping. The tests run them briefly with a fixed seed, and `npm run fuzz` at length.
import assert from 'node:assert/strict';
import { createContext, runInContext } from 'node:vm';
import * as css from 'css-tree';
import fc from 'fast-check';
import { json, renderSync, TemplateError } from 'thunkhtml';
import { HOSTILE, ORDINARY } from './hostile.js';
import {
  attributes,
  attributesOf,
  nodes,
  run,
  runScript,
  shape,
  template,
  text,
} from './markup.js';

const PAGE = 'https://own.test/dir/page';
const oneOf = (list) => fc.constantFrom(...list);
const joined = (list, maxLength) =>
  fc.array(oneOf(list), { minLength: 1, maxLength }).map((parts) => parts.join(''));

// HTML has no way to carry a NUL, and reads a carriage return in text as a newline.
const value = fc.oneof(
  oneOf(HOSTILE),
  joined([...HOSTILE, ...ORDINARY], 3),
  joined([...'<>&"\'`\\/-!*$;:=(){}[]#?@. \n\tax1'], 6),
  fc.string({ unit: 'binary' }).map((string) => string.replace(/[\0\r]/g, '')),
);
const values = fc.array(value, { minLength: 16, maxLength: 16 });

const readCss = (markup) =>
  css.find(css.parse(text(markup, 'style')), (node) => node.type === 'String').value;
const link = (markup) => new URL(attributes(markup).href, PAGE);
const fromScript = (markup) => runScript(markup).got[0];
const fromHandler = (markup) => run(attributes(markup).onclick).got[0];

const POSITIONS = [
  ['<b>§</b>', (m) => text(m, 'b')],
  ['<b>AT&§</b>', (m) => text(m, 'b').slice(3)],
  ['<pre>§</pre>', (m) => text(m, 'pre')],
  ['<textarea>§</textarea>', (m) => text(m, 'textarea')],
  ['<textarea>a <§</textarea>', (m) => text(m, 'textarea').slice(3)],
  ['<title></§</title>', (m) => text(m, 'title').slice(2)],
  ['<svg><title>§</title></svg>', (m) => text(m, 'title')],
  ['<b title="§"></b>', (m) => attributes(m).title],
  ["<b title='&§'></b>", (m) => attributes(m).title.slice(1)],
  ['<b title=§></b>', (m) => attributes(m).title],
  ['<a href="/find?a=1&amp;q=§&z=2"></a>', (m) => link(m).searchParams.get('q')],
  ["<a href='?q=§'></a>", (m) => link(m).searchParams.get('q')],
  ['<a href="#§"></a>', (m) => decodeURIComponent(link(m).hash.slice(1))],
  ['<script>out(§)</script>', fromScript],
  ['<script>out("§")</script>', fromScript],
  ["<script>/* ' */ out('§') // \"</script>", fromScript],
  ['<script>out(`${`§`}`)</script>', fromScript],
  ['<script>out("</§".slice(2))</script>', fromScript],
  ['<script>if (a) /"/.test(a / 2 + "/"); out("§")</script>', fromScript],
  ['<script>out(`a`/2 || §)</script>', fromScript],
  ['<svg><script>out(&quot;§&quot;)</script></svg>', fromScript],
  ['<script type="application/json">{"a": "§"}</script>', (m) => JSON.parse(text(m, 'script')).a],
  ['<b onclick="out(§)"></b>', fromHandler],
  ['<b onclick="out(&#39;§&#39;)"></b>', fromHandler],
  [`<b hx-vals='{"a": §}'></b>`, (m) => JSON.parse(attributes(m)['hx-vals']).a],
  ['<style>a::after { content: "§" }</style>', readCss],
  ['<iframe srcdoc="§"></iframe>', (m) => text(attributes(m).srcdoc)],
];

const NEIGHBOURS = [
  '',
  'text ',
  '<p>',
  "<i>it's</i>",
  '<!-- <textarea> -->',
  '<br/>',
  '<script-box></script-box>',
  '<svg/>',
  '<xmp><a "</xmp>',
  '<?x>',
];

const MARKUP = [
  ...'§§§§§§<>"\'= /&-!\n',
  ...'<a ,<b>,</b>,<p>,</,/>, href=, title=, onclick=, style=, srcdoc=, srcset=, type=,"§",x'.split(
    ',',
  ),
  ...'<!--,-->,--!>,<!,<?,<![CDATA[,]]>,&quot;,&#,javascript:,java,text/html,url(,//'.split(','),
  ...[
    'script',
    'style',
    'title',
    'textarea',
    'svg',
    'math',
    'noscript',
    'iframe',
    'template',
    'foreignObject',
  ].flatMap((name) => [`<${name}>`, `</${name}>`, `<${name} `]),
];
const SCRIPT = [
  ...'§§§§"\'`/\n;(){}[]+ a1,\\',
  '${',
  '//',
  '/*',
  '*/',
  '++',
  'if(a)',
  'typeof ',
  'a.in',
  'function f(){}',
  'out(',
  '<!--',
  '-->',
  '=>',
  'var of=1;of',
  'a={}',
];
const STYLE = [...'§§§§"\'();:/* u\n', 'url(', 'a{', '}', 'color:', '/*', '*/', 'calc(', '\\a'];

/** The output for hostile and for harmless values, or nothing if the template is refused. */
function both(source, hostile) {
  const make = template(source);
  try {
    return [renderSync(make(...hostile)), renderSync(make(...hostile.map(() => 'x')))];
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
  }
}

const holesIn = (source) => source.split('§').length - 1;
const soup = (tokens, length) =>
  joined(tokens, length).filter((source) => holesIn(source) > 0 && holesIn(source) <= 16);

// Reading the name `hit` is enough to count.
let hits = 0;
const sandbox = createContext({
  a: 4,
  out() {},
  get hit() {
    hits++;
    return () => {};
  },
});

export const properties = {
  'a value reads back, and the tree keeps its shape': fc.property(
    oneOf(POSITIONS),
    joined(NEIGHBOURS, 3),
    joined(NEIGHBOURS, 3),
    value,
    ([position, read], before, after, given) => {
      const make = template(before + position + after);
      const markup = renderSync(make(given));
      assert.equal(shape(markup), shape(renderSync(make('x'))));
      assert.equal(read(markup), given);
    },
  ),

  'any markup is refused, or keeps its shape and gains no script URL': fc.property(
    soup(MARKUP, 14),
    values,
    (source, given) => {
      // A hole in a tag's name is meant to change the shape, and text may open elements that were implied.
      fc.pre(!/<\/?([a-z][^\s/>]*)?§/i.test(source));
      const [markup, harmless] =
        both(
          source,
          given.map((each) => each.trim() || 'y'),
        ) ?? [];
      if (!markup) return;
      assert.equal(shape(markup), shape(harmless));
      const schemes = (output) =>
        nodes(output).map(
          (node) =>
            node.attrs &&
            URL.parse(attributesOf(node).href ?? '', PAGE)?.protocol === 'javascript:',
        );
      assert.deepEqual(schemes(markup), schemes(harmless));
    },
  ),

  'the fast paths write what the rules write': fc.property(
    oneOf(['title', 'class', 'href', 'src', 'style', 'checked']),
    soup(['§', '§', '/', '?', '#', 'a', ' ', '=', '&', 'http://a.test', 'top:', ';'], 5),
    fc.array(fc.oneof(value, fc.double(), fc.boolean(), oneOf(['#fff', '2em', 'http:', '/'])), {
      minLength: 12,
      maxLength: 12,
    }),
    oneOf(['"', "'"]),
    (name, source, given, quote) => {
      const make = template(`<a ${name}=${quote}${source}${quote} id='§' ${name}=§>§`);
      // A function takes no fast path.
      assert.equal(
        renderSync(make(...given)),
        renderSync(make(...given.map((each) => () => each))),
      );
    },
  ),

  'no value runs, in any script': fc.property(
    soup(SCRIPT, 12),
    values,
    fc.boolean(),
    (source, given, asJson) => {
      const [markup] =
        both(
          `<script>${source}</script><p></p>`,
          asJson ? given.map((each) => json({ [each]: [each] })) : given,
        ) ?? [];
      if (!markup) return;
      assert.equal(shape(markup), shape('<script></script><p></p>'));
      hits = 0;
      try {
        runInContext(text(markup, 'script'), sandbox);
      } catch {
        // Most of these scripts are not valid.
      }
      assert.equal(hits, 0);
    },
  ),

  'no value adds a declaration or a URL to a stylesheet': fc.property(
    soup(STYLE, 8),
    values,
    (source, given) => {
      const outputs = both(
        `<style>a{color:${source}}</style>`,
        given.map((each) => each.trim() || 'y'),
      );
      if (!outputs) return;
      let misread = false;
      const [hostile, harmless] = outputs.map((markup) => {
        const code = text(markup, 'style');
        const found = [];
        css.tokenize(code, (type, start, end) => {
          const token = code.slice(start, end);
          // In a bad url(, css-tree skips the character after an escape. Browsers do not.
          misread ||= type === css.tokenTypes.BadUrl && /\\([\da-f]{1,6}\s?|[^])[)\\]/i.test(token);
          if (/^[;{}]$/.test(token)) found.push(token);
          else if (/^(url|image-set)\(/i.test(token)) found.push('url');
        });
        return found;
      });
      if (misread) return;
      // Here a harmless `x` may spoil a `url(` of the template's own.
      if (!/§u*url\(/.test(source)) assert.deepEqual(hostile, harmless);
    },
  ),

  'no value moves a link off its host': fc.property(
    oneOf([
      '/',
      '/§/',
      'a',
      './',
      '?',
      'https://own.test',
      '//own.test',
      'https://own.test:§',
      'https://§.own.test',
      'https://a§.own.test',
      '§://own.test/',
      'https://§:§@own.test',
    ]),
    joined(['§', '§', '/', '?', '#', '/a'], 4),
    values,
    (start, rest, given) => {
      fc.pre(start !== '/' || rest[0] !== '/');
      const [markup] = both(`<a href="${start}${rest}"></a>`, given);
      const url = URL.parse(attributes(markup).href, PAGE);
      if (url?.protocol !== 'about:' && url?.host) assert.match(url.hostname, /(^|\.)own\.test$/);
    },
  ),
};
