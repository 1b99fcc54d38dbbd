// What must hold for values that are made of whole tokens. The library is a parameter, so that a test
// can show that these properties find the faults of an earlier release.
import assert from 'node:assert/strict';
import * as css from 'css-tree';
import fc from 'fast-check';
import { outline } from './css-outline.js';
import { attributes, run, shape, template, text } from './markup.js';
import { cssValue, scriptValue, urlValue } from './token-values.js';

const PAGE = 'https://own.test/dir/page';
const oneOf = (list) => fc.constantFrom(...list);

const CSS_PLACES = [
  'a { background-image: §; left: 0 }',
  'a { mask-image: url(/a), § }',
  'a { color: §; left: 0 }',
  'a { content: "§" § }',
  'a { top: url(§) }',
  'a { § }',
  'a { § left: 0 }',
  'a { /* § */ }',
  '§ { left: 0 }',
  '@import §;',
];

const cssUrl = (markup) =>
  css.find(css.parse(text(markup, 'style')), ({ type }) => type === 'Url' || type === 'String')
    .value;

/** As the HTML standard reads a refresh: a quoted URL ends at the next quote. */
const refreshUrl = (markup) => /^0; url='([^']*)|$/.exec(attributes(markup).content)[1];

/** A place for a URL, and how a browser finds the URL there. */
const URL_PLACES = [
  ['<a href="¶"></a>', (markup) => attributes(markup).href],
  ['<img srcset="¶ 2x">', (markup) => attributes(markup).srcset.replace(/ 2x$/, '')],
  [`<meta http-equiv="refresh" content="0; url='¶'">`, refreshUrl],
  ['<style>a { top: url(¶) }</style>', cssUrl],
  ['<style>@import "¶";</style>', cssUrl],
];

const bytesOf = (url) =>
  Buffer.from(url)
    .toString('latin1')
    .replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));

const inScript = (markup) => text(markup, 'script');
const inHandler = (markup) => attributes(markup).onclick;

/** A script, and what it passes to `out` before the value. */
const SCRIPTS = [
  ['out(§)', ''],
  ["out('§')", ''],
  ['out(`§`)', ''],
  ["out('a&§')", 'a&'],
  ["out('</§')", '</'],
  ["/* § */ out('§') // §", ''],
];

const SCRIPT_PLACES = [
  ['<script>¶</script>', '§', inScript],
  ['<script>¶</script>', '<svg>§</svg>', inScript],
  ['<b onclick="¶"></b>', '§', inHandler],
];

const put = (place, inner) => place.split('¶').join(inner);

export function tokenProperties({ html, renderSync }) {
  const fill = (source, value) => template(source, html)(...source.match(/§/g).map(() => value));
  const write = (source, value) => renderSync(fill(source, value));

  return {
    'CSS tokens end no element, and add no block, declaration or URL': fc.property(
      oneOf(CSS_PLACES),
      oneOf(['§', '<svg>§</svg>']),
      cssValue,
      (place, around, value) => {
        const [markup, harmless] = [value, 'x'].map((each) =>
          write(around, fill(`<style>${place} b { top: 0 }</style>`, each)),
        );
        assert.equal(shape(markup), shape(harmless));
        const takesDeclarations = place.startsWith('a { §');
        const mayLoad = takesDeclarations || /image|import/.test(place);
        const [found, expected] = [markup, harmless].map((each) =>
          outline(text(each, 'style')).filter(
            (token) => !(token === 'url' && mayLoad) && !(token === ';' && takesDeclarations),
          ),
        );
        assert.deepEqual(found, expected);
        css.walk(css.parse(text(markup, 'style')), ({ type, value }) => {
          if (type === 'Url') assert.notEqual(URL.parse(value, PAGE)?.protocol, 'javascript:');
        });
      },
    ),

    'CSS tokens add no declaration to a style attribute': fc.property(
      oneOf(['background-image', 'color']),
      cssValue,
      (property, value) => {
        const { style } = attributes(write(`<p style="${property}: §; left: 0">`, value));
        assert.deepEqual(
          outline(style).filter((token) => token !== 'url'),
          [';'],
        );
      },
    ),

    'URL tokens keep a URL on its host, and a parameter whole': fc.property(
      oneOf(URL_PLACES),
      oneOf(['/§', '/a§', 'https://own.test§', 'https://§.own.test/', '/a?q=§&z=2']),
      urlValue,
      ([place, read], source, value) => {
        const markup = write(put(place, source), value);
        if (markup.includes('about:invalid#blocked')) return assert.doesNotMatch(source, /\?/);
        const url = URL.parse(read(markup), PAGE);
        if (url) assert.match(url.hostname, /(^|\.)own\.test$/);
        if (!source.includes('?')) return;
        // The string of an @import takes a value that is encoded already as it is.
        const isKept = place.includes('@import') && read(markup) === `/a?q=${value}&z=2`;
        const expected = isKept ? decodeURIComponent(value.replaceAll('+', ' ')) : value;
        assert.deepEqual([...url.searchParams].flat(), ['q', expected, 'z', '2']);
      },
    ),

    'URL tokens arrive whole in a data: URL': fc.property(urlValue, (value) => {
      const { href } = new URL(attributes(write('<a href="data:,§"></a>', value)).href);
      assert.ok(!href.includes('#'));
      // It arrives as plain text, unless it may be encoded already.
      if (bytesOf(href) !== Buffer.from(`data:,${value}`).toString('latin1'))
        assert.equal(bytesOf(href), bytesOf(`data:,${value}`));
    }),

    'script tokens arrive as a string, and do not run': fc.property(
      oneOf(SCRIPT_PLACES),
      oneOf(SCRIPTS),
      scriptValue,
      ([place, around, read], [code, prefix], value) => {
        // In SVG the template's own `</` is markup.
        fc.pre(around === '§' || prefix !== '</');
        const [markup, harmless] = [value, 'x'].map((each) =>
          write(around, fill(put(place, code), each)),
        );
        assert.equal(shape(markup), shape(harmless));
        assert.deepEqual(run(read(markup)), { got: [prefix + value], hit: false });
      },
    ),
  };
}
