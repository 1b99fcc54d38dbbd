import { format } from 'prettier';
import { expect, test } from 'vitest';
import * as css from 'css-tree';
import { attrs, css as cssTag, html, js, json, raw, uri } from 'thunkhtml';
import { attributesOf, nodes, run, textIn } from '../support/markup.js';

const scope = {
  html,
  attrs,
  css: cssTag,
  js,
  uri,
  json,
  raw,
  s: `O'Neil "&" </script>`,
  long_enough_to_make_the_formatter_break_the_line_in_several_places: 'a b',
};
const evaluate = (code) =>
  `${new Function(...Object.keys(scope), `return ${code}`)(...Object.values(scope))}`;

/** What a browser would make of it, apart from white space between words. */
const meaning = (markup) =>
  nodes(markup)
    .filter((node) => node.tagName && !/^(html|body|div)$/.test(node.tagName))
    .map((node) => {
      const { onclick, style, ...rest } = attributesOf(node);
      rest.srcset &&= rest.srcset.trim().split(/\s+/);
      const content = textIn(node);
      const read = {
        script: () => (rest.type ? JSON.parse(content) : run(content).got),
        style: () => css.generate(css.parse(content.replace(/;\s*$/, ''))).replaceAll(';;', ';'),
        textarea: () => content,
        pre: () => content,
      }[node.tagName];
      return [
        node.tagName,
        rest,
        onclick && run(onclick).got,
        style && css.generate(css.parse(style, { context: 'declarationList' })),
        read?.() ?? content.trim().replace(/\s+/g, ' '),
      ];
    });

test.each([
  '<span title="${s}" id="${\'\'}" lang=${LONG} hidden="${false}">${s}</span>',
  '<input value=${s}/>',
  '<a href="/find?q=${s}" class="a ${[LONG, 0]}" ${attrs({ id: s })}>${LONG}</a>',
  '<img srcset="/a/${s} 1x, /b/${LONG} 2x" src="${LONG}">',
  '<button onclick="out(\'${s}\');out(${LONG})">a</button>',
  '<button onclick="${raw(\'out(1)\')}" style="${\'top: 0\'}" title="${LONG}">a</button>',
  "<p style=\"color:${'red'};content:'${s}';--a:${LONG}\">a</p>",
  "<script>out('${s}');out(${json({ s })});out(${LONG})</script>",
  "<script>${raw('out(1)')}</script>",
  '<script type="application/json">${json({ s, LONG })}</script>',
  '<script type="application/json">{"a":${s},"b":"${LONG}"}</script>',
  "<style>.a{color:${'red'};background:url(${LONG})}</style>",
  "<style>${raw('a{top:0}')}</style>",
  '<a ${html`title="${s}" href="/${LONG}"`} ${"hidden"} class="${LONG}">a</a>',
  '<a href="/a?b=1${uri`&c=${s}`}" onclick="${js`out(${s})`}" title="${LONG}">a</a>',
  '<p style="top:0;${css`color:${"red"};content:"${s}"`}" title="${LONG}">a</p>',
  '<p style="${"top:0"};left:${"1px"};${"right:0"}" title="${LONG}">a</p>',
  '<style>${["a","b"].map((n) => css`.${n}{color:${"red"};${css`top:0`};background:url(${LONG})}`)}</style>',
  '<style>${"a:hover"}{${"top:0"}}@media ${"print"}{a{top:${0}}}</style>',
  '<p style="margin:-${css`${1}px`} ${css`calc(1px + ${2}em)`} ${css`auto`};color:${css`red`}!important">a</p>',
  '<style>${css`a.c`},${css`.b>c`}{top:0}@media ${css`(min-width:${1}px)`}{a{top:0}}</style>',
  '<script>${js`out(${s})`}</script>',
  '<script>const a_${"b"}={c:1};out(a_${"b"}.${"c"})</script>',
  '<textarea title="${LONG}">${\'\\n\' + s}</textarea>',
  '<pre title="${LONG}">${\'\\n\' + s}</pre>',
  "<${'h2'} title=\"${LONG}\">${s}</${'h2'}>",
])('Prettier keeps the meaning of %s', async (source) => {
  const code = `html\`<div>${source.replaceAll('LONG', Object.keys(scope).at(-1))}</div>\``;
  const formatted = await format(code, { parser: 'typescript' });

  expect(meaning(evaluate(formatted))).toEqual(meaning(evaluate(code)));
});
