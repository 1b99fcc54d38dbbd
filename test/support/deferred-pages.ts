// Pages with deferred content, and a server that gives each both streamed and whole.
import { defer, errorBoundary, html, nonce, raw, render, slot } from 'thunkhtml';
import { send } from 'thunkhtml/node';
import { failAfter, sleep } from './async.js';

export const head = slot();
const late = (content, fallback?, ms = 10) => defer(sleep(ms, content), { fallback });
/** Keeps the page waiting here until the sections before it have been sent. */
const pause = async function* (...items) {
  await sleep(60);
  yield items;
};
const log = (word) =>
  html`<script nonce="${nonce}">log.push(${word} + ' in ' + document.currentScript?.parentNode.nodeName)</script>`;
const load = (word, ms = 0) =>
  html`<script nonce="${nonce}" src="/script?word=${word}&ms=${ms}"></script>`;
const START = html`<!doctype html><script nonce="${nonce}">log = []</script>`;
export const inPage = (body) =>
  html`${START}<title>a</title>${head.outlet()}<body>${body}</body></html>`;
const row = (text) => html`<tr><td>${text}</td></tr>`;

/** What a browser that knows <template for> does with no script. */
export const ORDINARY = {
  text: () => html`<p>a ${late('b & c', 'wait')} d</p>`,
  'no fallback, no content': () => html`<p>${late('a')}${late('', 'wait')}</p>`,
  'several, out of order': () =>
    html`<ol>${[30, 5, 15].map((ms) => late(html`<li>${ms}</li>`, html`<li>wait</li>`, ms))}</ol>`,
  nested: () =>
    html`<div>${late(html`<b>a</b>${late(['b', late('c', 'wait', 1)], 'wait', 40)}d`, 'wait')}</div>`,
  'a fallback that comes late': () =>
    html`<ul>${late(html`<li>a`, sleep(5, html`<li>wait`), 30)}</ul>`,
  'a fallback with an open li': () =>
    html`<ul>${late(html`<li>a</li>`, html`<li>wait`)}<li>b</li><li>c</li></ul>`,
  'a fallback with open elements': () =>
    html`<div>${late('a', html`<p><b><i>wait`)}<span>b</span></div>`,
  'no end tags at all': () => html`<ul><li>a${late(html`<li>b`, html`<li>wait`)}<li>c</ul>`,
  'an open paragraph': () => html`<div><p>a${late(html`<p>b`, html`<p>wait`)}<p>c</div>`,
  rows: () => html`<table><tbody>${row(1)}${late(row(2), row('wait'))}${row(3)}</tbody></table>`,
  cells: () => html`<table><tr><td>a</td>${late(html`<td>b</td>`, 'wait')}<td>c</td></tr></table>`,
  'a table with no tbody': () => html`<table>${late(row(1), row('wait'))}${row(2)}</table>`,
  'rows after a thead': () =>
    html`<table><thead>${row(0)}</thead>${late(row(1))}${late(row(2), row('wait'))}</table>`,
  'text as the fallback of rows': () => html`<table>${late(row(1), 'wait')}</table>`,
  'a div as the fallback of rows': () =>
    html`<table>${row(0)}${late(row(1), html`<div>wait</div>`)}</table>`,
  'a tbody for a tbody': () =>
    html`<table>${late(html`<tbody id="a">${row(1)}</tbody>`, html`<tbody>${row('wait')}`)}</table>`,
  options: () =>
    html`<select><option>a${late(html`<option>b</option><optgroup label="c"><option>d</optgroup>`, html`<option>wait`)}</select>`,
  'a whole svg': () => late(html`<svg><circle r="1"/><title>a</title></svg>`, 'wait'),
  'HTML in an svg': () =>
    html`<svg><foreignObject>${late(html`<a>b</a>`, 'wait')}</foreignObject></svg>`,
  'after markup that only looks open': () =>
    html`<a title="<svg>"></a><!-- <table> --><textarea><svg></textarea><svg/>${late(html`<a>b</a>`)}`,
  'a template and comments': () =>
    late(html`<template><b>a</b></template><!-- </template> ~ -->--&gt;${raw('-->')}`, 'wait'),
  'the end of a template in a style': () =>
    late(html`<style>/* </template> */</style><i title="</template>">a</i>`, 'wait'),
  'a newline in a pre': () => html`<pre>${late('\na', 'wait')}</pre>`,
  'a shadow root': () =>
    late(html`<div><template shadowrootmode="open"><b><slot></slot></b></template>a</div>`, 'wait'),
  'inside a shadow root': () =>
    html`<div><template shadowrootmode="open"><p>${late('a', 'wait')}</p></template></div>`,
  'a failure': () => errorBoundary(defer(failAfter(5), { fallback: 'wait' }), () => 'sorry'),
  'after a long page': () => [Array(30_000).fill(html`<br class="a">`), late('a', 'wait')],
};

/** What needs the script, in any browser. */
const UNUSUAL = {
  'a defer in a fallback': () =>
    html`<div>${late('a', ['wait', late('b', 'wait', 1)], 30)}${late('c', late('d', 'wait', 40))}e</div>`,
  'the first options': () =>
    html`<select>${late(html`<option>a<option>b`, html`<option>wait`)}<option>c</select>`,
  'the first options, in two sections and with no fallback': () =>
    html`<select>${late(html`<option>a`, '', 40)}${late(html`<option>b`)}<option>c</select>`,
  'the first options, in groups and after disabled ones': () =>
    html`<select><option disabled>a</option><optgroup>${late(html`<option disabled>b<option>c`)}</optgroup><option>d</select>`,
  'selected options, early and late': () =>
    ['', raw('size="3"'), raw('multiple')].map(
      (
        kind,
      ) => html`<select ${kind}>${late(html`<option>a<option selected>b`)}<option selected>c</select>
        <select ${kind}>${late(html`<option>a`, html`<option selected>wait`)}<option>b</select>`,
    ),
  'in an svg': () =>
    html`<svg>${late(html`<circle r="1"/><a><text>a</text></a>${late(html`<linearGradient/>`, '', 30)}`, html`<text>wait`)}<g/></svg>`,
  'in MathML that raw opens': () => [raw('<math>'), late(html`<mi>a</mi>`), raw('</math>')],
  'a stray end of a template': () => html`<p>${late(raw('a</template>b-->c'), 'wait')}d</p>`,
  'an li after an open one': () => html`<ul><li>a${late(html`<li>b`)}<li>c</ul>`,
  'a cell after an open one': () => html`<table><tr><td>a${late(html`<td>b`)}<td>c</table>`,
  'a cell with no row': () => html`<table>${late(html`<td>a</td>`, 'wait')}</table>`,
  'no rows': () => html`<table>${late([], row('wait'))}</table>`,
  'groups of rows': () =>
    html`<table>${[20, 5].map((ms) => late(html`<tbody id="${ms}">${row(ms)}</tbody>`, 'wait', ms))}${row(3)}</table>`,
  'while a list streams': () =>
    html`<p>${late('a', 'wait')}</p><ul>${pause(html`<li>b</li>`)}</ul>`,
  'while a table streams': () =>
    html`<p>${late(['a', log('b')], 'wait')}</p><table>${pause(row(1))}</table>`,
  'while a select streams': () =>
    html`<p>${late(['a', log('b')], 'wait')}</p><select>${pause(html`<option>c`)}</select>`,
  'while an svg streams': () =>
    html`<p>${late([html`<a>a</a>`, head.add(load('b')), log('c')], 'wait')}</p><svg>${pause(html`<g/>`)}</svg>`,
  'while a template that raw opens streams': () => [
    late('a', 'wait'),
    raw('<template>'),
    pause('b'),
    raw('</template>'),
  ],
  'in a shadow root that raw opens': () => [
    raw('<div><template shadowrootmode="open">'),
    late(html`<b>a</b>`, 'wait'),
    raw('</template></div>'),
  ],
  "the place's own shadow root": () =>
    html`<div>${late(html`<template shadowrootmode="open"><b>a</b></template>b`)}</div>`,
  'scripts in shadow roots': () =>
    late([
      log(1),
      ['open', 'closed'].map(
        (mode) =>
          html`<div><template shadowrootmode="${mode}">${log(mode)}<script>log.push('no nonce')</script></template></div>`,
      ),
      log(2),
    ]),
  'scripts, in order': () =>
    html`<div>${late([log(1), load(2, 50), html`<p>${log(3)}</p>`, load(4), log(5)], 'wait')}</div>`,
  'many scripts': () => late(Array.from({ length: 30 }, (_, n) => log(n))),
  'scripts with no nonce': () =>
    late(
      html`<script>log.push('inline')</script><script src="/script?word=file"></script><script type="module">log.push('module')</script><svg><script>log.push('svg')</script></svg>${log('last')}`,
    ),
  'scripts with no nonce, in an svg': () =>
    html`<svg>${late(html`<script>log.push('a')</script><script nonce="${nonce}">log.push('b')</script>`)}</svg>`,
  'a module, data and a script that fails': () =>
    late(
      html`<script type="application/json" id="a">1</script><script nonce="${nonce}" type="module">log.push('module')</script><script nonce="${nonce}">log.push(a.text); fail()</script><template>${log('never')}</template>${log('last')}`,
    ),
  'a library for the head': () => late([log('use'), head.add(load('library', 50))], 'wait'),
  'one library for two sections': () => {
    const part = (word) => [log(word), head.add(load('library', 30))];
    return [defer([late(part('use'), '', 5), sleep(60)]), late(part('use'), '', 20)];
  },
  'a stylesheet for the head': () =>
    late([html`<p>a</p>`, head.add(html`<link rel="stylesheet" href="/style">`)], 'wait'),
  'after a long stream': () =>
    (async function* () {
      yield raw('<svg>');
      for (let n = 0; n < 4; n++) yield Array(10_000).fill(html`<g class="a"/>`);
      yield [late(html`<a/>`, html`<text>wait`), raw('</svg>')];
    })(),
};

/** Whole documents, whose markers stand before the body. */
const EARLY = {
  'before the body': () => html`${START}${late(html`<p>a</p>`, html`<p>wait</p>`)}<p>b</p>`,
  'before the body, with no fallback': () =>
    html`${START}${late(html`<meta name="a"><p>a</p>`, '', 30)}${late('b')}${late('c', '', 50)}<p>d</p>`,
  'in the head': () =>
    html`<!doctype html><head>${late(html`<meta name="a">`)}<title>b</title></head><body>c`,
  'in a head that still streams': () =>
    html`<!doctype html><head>${late(html`<meta name="a">`)}${pause(html`<title>b</title>`)}</head><body>c`,
  'before everything': () => [late(html`<p>a</p>`, 'wait'), html`<p>b</p>`],
  alone: () => late(html`<p>a</p>`),
};

export const PAGES = {
  ...Object.fromEntries(
    Object.entries({ ...ORDINARY, ...UNUSUAL }).map(([name, body]) => [name, () => inPage(body())]),
  ),
  ...EARLY,
};

export const STRICT = "script-src 'nonce-abc' 'strict-dynamic'";

/** Streams the page at `/`, renders it at `/whole`, and serves what it loads. */
export const pageHandler = (make, policy) => async (req, res) => {
  const { pathname, searchParams } = new URL(req.url, 'http://127.0.0.1');
  const headers = policy ? { 'content-security-policy': policy } : {};
  const options = { nonce: policy && 'abc', headers };
  if (pathname === '/') return send(res, make(), options);
  if (pathname === '/whole') return send(res, raw(await render(make(), options)), options);
  await sleep(Number(searchParams.get('ms')));
  res.setHeader('content-type', pathname === '/style' ? 'text/css' : 'text/javascript');
  res.end(pathname === '/style' ? 'p { color: red }' : `log.push('${searchParams.get('word')}')`);
};

/** Runs in the browser: the whole tree with its namespaces and open shadow roots, and the log. */
export function snapshot() {
  const NAMESPACES = { svg: 'svg:', MathML: 'math:', xhtml: '' };
  const inside = (node) => [...node.childNodes].map(describe).join('');
  function describe(node) {
    if (node.nodeType === Node.TEXT_NODE) return node.data.replaceAll('<', '&lt;');
    if (node.nodeType !== Node.ELEMENT_NODE) return `<!${node.nodeName} ${node.data}>`;
    const name = NAMESPACES[node.namespaceURI.split('/').at(-1)] + node.localName;
    const attributes = [...node.attributes].map(({ name, value }) => ` ${name}="${value}"`);
    if (node.selected) attributes.push(' :checked');
    const shadow = node.shadowRoot ? `{${inside(node.shadowRoot)}}` : '';
    const content = inside(node instanceof HTMLTemplateElement ? node.content : node);
    return `<${name}${attributes.join('')}>${shadow}${content}</>`;
  }
  return { tree: inside(document), log: globalThis.log };
}
