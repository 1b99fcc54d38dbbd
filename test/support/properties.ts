// The properties of escaping. The tests run them briefly with a fixed seed, and `npm run fuzz` at length.
import assert from 'node:assert/strict';
import { createContext, runInContext } from 'node:vm';
import * as css from 'css-tree';
import fc from 'fast-check';
import {
  css as cssTag,
  js,
  json,
  onBlocked,
  renderSync,
  segment,
  TemplateError,
  uri,
} from 'thunkhtml';
import { outline } from './css-outline.js';
import { scanMarkup } from '../../src/scan/markup.js';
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
  textIn,
} from './markup.js';
import { cssValue, scriptValue, urlValue } from './token-values.js';

let reports = 0;
onBlocked(() => reports++);

const PAGE = 'https://own.test/dir/page';
const oneOf = (list) => fc.constantFrom(...list);
const joined = (list, maxLength) =>
  fc.array(oneOf(list), { minLength: 1, maxLength }).map((parts) => parts.join(''));

// HTML has no way to carry a NUL, and reads a carriage return in text as a newline.
const value = fc.oneof(
  oneOf(HOSTILE),
  joined([...HOSTILE, ...ORDINARY], 3),
  joined([...'<>&"\'`\\/-!*$;:=(){}[]#?@. \n\tax1'], 6),
  fc.oneof(cssValue, urlValue, scriptValue),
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
  ['<a href="#q=§"></a>', (m) => decodeURIComponent(link(m).hash.slice('#q='.length))],
  ['<b data-on:click="out(\'§\')"></b>', (m) => run(attributes(m)['data-on:click']).got[0]],
  ['<b up-on-loaded="out(\'§\')"></b>', (m) => run(attributes(m)['up-on-loaded']).got[0]],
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

const ATTRIBUTES = [
  ...'§§§§"\'= /<>',
  ...' href=, title=, onclick=, style=, type=,"§",q9,on,click,text/html,javascript:,java'.split(
    ',',
  ),
];
const URL_PARTS = [...'§§§§/:?&#=.a', 'java', 'script:', 'data', 'text/html,', '//', '\t'];

/** The output for hostile and for harmless values, or nothing if the template is refused. */
function both(make, hostile) {
  try {
    return [renderSync(make(...hostile)), renderSync(make(...hostile.map(() => 'x')))];
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
  }
}

/** A template in which the holes that `where` picks hold a snippet of another tag, or a list of two. */
const withSnippets =
  (source, [tag, inner, where]) =>
  (...given) => {
    const snippet = (at) => template(inner, tag)(...given.slice(at), ...given.slice(0, at));
    const fill = (each, at) => [each, snippet(at), [snippet(at), snippet(at + 1)]][where[at % 3]];
    return template(source)(...given.slice(0, holesIn(source)).map(fill));
  };
const snippets = (tag, tokens, length) =>
  fc.tuple(
    fc.constant(tag),
    joined(tokens, length),
    fc.array(oneOf([0, 0, 1, 1, 2]), { minLength: 3, maxLength: 3 }),
  );

/** A string inside a tag may be bare names, so those are no part of the shape. None may take code. */
function shapeWithoutNames(markup) {
  const keep = ({ name, value }) => value || /^(on[a-z]{3,}|style|srcdoc)$/.test(name);
  return shape(markup, keep);
}

const scriptUrls = (markup) =>
  nodes(markup).map(
    (node) =>
      node.attrs && URL.parse(attributesOf(node).href ?? '', PAGE)?.protocol === 'javascript:',
  );

function assertNothingRuns(code) {
  hits = 0;
  try {
    runInContext(code, sandbox);
  } catch {
    // Most of these scripts are not valid.
  }
  assert.equal(hits, 0);
}

const hasHoleInName = (source) =>
  scanMarkup({ text: source.replaceAll('§', '\0') }).some(
    ({ site }) => site.position === 'attribute name',
  );

const nonEmpty = (given) => given.map((each) => each.trim() || 'y');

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
      const [markup, harmless] = both(template(source), nonEmpty(given)) ?? [];
      if (!markup) return;
      // So is a hole in an attribute's name, which `tag-properties.ts` covers.
      fc.pre(!hasHoleInName(source));
      const read = /<[a-z][^]*§/i.test(source) ? shapeWithoutNames : shape;
      assert.equal(read(markup), read(harmless));
      assert.deepEqual(scriptUrls(markup), scriptUrls(harmless));
    },
  ),

  'a fragment inside a tag is refused, or adds only its own attributes': fc.property(
    oneOf([
      '<a §></a>',
      '<a§ title="§"></a>',
      '<a q8=§ § § href="§"></a>',
      '<svg><a §/></svg>',
      '<script §>out(§)</script>',
      '<script § type="text/html">out(§)</script>',
    ]),
    snippets(undefined, ATTRIBUTES, 7),
    values,
    (source, inner, given) => {
      fc.pre(!source.startsWith('<a§') || inner[2][0] > 0);
      const [markup, harmless] =
        both(withSnippets(`${source}<p></p>`, inner), nonEmpty(given)) ?? [];
      if (!markup) return;
      assert.equal(shapeWithoutNames(markup), shapeWithoutNames(harmless));
      assert.equal(
        shape(markup, () => false),
        shape(renderSync(template(`${source}<p></p>`)()), () => false),
      );
      assert.deepEqual(scriptUrls(markup), scriptUrls(harmless));
      for (const node of nodes(markup)) {
        assertNothingRuns(node.attrs ? (attributesOf(node).onclick ?? '') : '');
        // A browser does not run a script of such a type, so its values are escaped as text.
        if (node.tagName === 'script' && !attributesOf(node).type?.includes('text/html'))
          assertNothingRuns(textIn(node));
      }
    },
  ),

  'uri snippets make no script URL together': fc.property(
    soup(URL_PARTS, 4),
    snippets(uri, URL_PARTS, 4),
    fc.array(fc.oneof(value, oneOf(URL_PARTS.slice(4))), { minLength: 16, maxLength: 16 }),
    (source, inner, given) => {
      const [markup] = both(withSnippets(`<a href="${source}"></a>`, inner), given) ?? [];
      if (!markup) return;
      const url = URL.parse(attributes(markup).href, PAGE);
      assert.notEqual(url?.protocol, 'javascript:');
      if (!/^\s*data\t*:/.test(source)) assert.doesNotMatch(`${url}`, /^data:text\/html[,;]/);
    },
  ),

  'a segment is one segment, and reads back': fc.property(value, (given) => {
    const markup = renderSync(template('<a href="/a/§/b"></a>')(segment(given)));
    if (given === '.' || given === '..') return assert.equal(link(markup).protocol, 'about:');
    assert.deepEqual(link(markup).pathname.split('/').map(decodeURIComponent), [
      '',
      'a',
      given,
      'b',
    ]);
  }),

  'a ready query starts no fragment': fc.property(value, (given) => {
    const url = link(renderSync(template('<a href="/a?§&z=1"></a>')(given)));
    assert.deepEqual(
      [url.pathname, url.hash, url.searchParams.getAll('z').at(-1)],
      ['/a', '', '1'],
    );
  }),

  'whatever is blocked is reported': fc.property(
    oneOf([
      '<a href="§">',
      '<a href="https://own.test§">',
      '<img srcset="/a §w, §">',
      '<p style="§; top: §; background-image: §">',
      '<style>§ { top: u§ }</style>',
      '<script>a.§; b_§</script>',
      '<input x-model="§">',
    ]),
    values,
    (source, given) => {
      reports = 0;
      const markup = renderSync(template(source)(...given));
      if (markup.includes('blocked')) assert.ok(reports > 0);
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
          template(`<script>${source}</script><p></p>`),
          asJson ? given.map((each) => json({ [each]: [each] })) : given,
        ) ?? [];
      if (!markup) return;
      assert.equal(shape(markup), shape('<script></script><p></p>'));
      assertNothingRuns(text(markup, 'script'));
    },
  ),

  'no value runs, in or beside a js snippet': fc.property(
    soup([...SCRIPT, '<', '/script>'], 6),
    snippets(js, [...SCRIPT, '<', '/script>'], 6),
    values,
    (source, inner, given) => {
      fc.pre(!source.includes('</script>'));
      const [markup] = both(withSnippets(`<script>${source}</script><p></p>`, inner), given) ?? [];
      if (!markup) return;
      assert.equal(shape(markup), shape('<script></script><p></p>'));
      assertNothingRuns(text(markup, 'script'));
    },
  ),

  'a hole that is joined to a name stays one name, and no keyword': fc.property(
    oneOf(['a.§', 'a?.§', 'n_§', '§_n', 'i§', 'ne§', 'typeo§', '§eturn', 'a§§', 'a.§§']),
    fc.array(fc.oneof(value, oneOf(['f', 'w', 'n', 'r', 'wait', '1', ''])), {
      minLength: 2,
      maxLength: 2,
    }),
    (source, given) => {
      const code = text(renderSync(template(`<script>${source}</script>`)(...given)), 'script');
      const name = code.replace(/^a\??\./, '');
      fc.pre(!/^\d/.test(name) || name !== code);
      assert.match(name, /^[\p{ID_Continue}$]+$/u);
      if (name === code && /^[a-z]+$/.test(name))
        new Function(`async function f() { let ${name} }`);
    },
  ),

  'no value adds a declaration or a URL to a stylesheet': fc.property(
    soup(STYLE, 8),
    fc.option(snippets(cssTag, STYLE, 5)),
    values,
    (source, inner, given) => {
      const whole = `<style>a{color:${source}}</style>`;
      const outputs = both(inner ? withSnippets(whole, inner) : template(whole), nonEmpty(given));
      let [hostile, harmless] = outputs?.map((markup) => outline(text(markup, 'style'))) ?? [];
      if (!hostile || !harmless) return;
      // Where whole declarations go, a value may be several.
      const written = source + (inner?.[1] ?? '');
      if (/[;{}]/.test(written) || inner?.[2].includes(2))
        [hostile, harmless] = [hostile, harmless].map((all) => all.filter((each) => each !== ';'));
      // Here a harmless `x` may spoil a `url(` of the template's own.
      if (!/§u*url\(/.test(source) && !(inner && written.includes('url(')))
        assert.deepEqual(hostile, harmless);
    },
  ),

  'where declarations, selectors or images go, a value opens no block and runs nothing':
    fc.property(
      oneOf([':root { § }', '§ { top: 0 }', '@media § { a { § } }', 'a { background-image: § }']),
      values,
      (source, given) => {
        const markup = renderSync(
          template(`<style>${source} b { top: 0 }</style><p></p>`)(...given),
        );
        assert.equal(shape(markup), shape('<style></style><p></p>'));
        const code = text(markup, 'style');
        const found = outline(code).filter((token) => token !== ';');
        // A string of declarations may name an image property itself.
        const mayLoad = source.includes('image') || code.includes('mask-image:');
        assert.deepEqual(
          found.filter((token) => !mayLoad || token !== 'url'),
          `${source} {}`.match(/[{}]/g),
        );
        css.walk(css.parse(code), (node) => {
          if (node.type === 'Url')
            assert.notEqual(URL.parse(node.value, PAGE)?.protocol, 'javascript:');
        });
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
      const [markup] = both(template(`<a href="${start}${rest}"></a>`), given);
      const url = URL.parse(attributes(markup).href, PAGE);
      if (url?.protocol !== 'about:' && url?.host) assert.match(url.hostname, /(^|\.)own\.test$/);
    },
  ),
};
