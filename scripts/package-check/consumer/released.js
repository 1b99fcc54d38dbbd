// Holds the installed package and an earlier release side by side, and prints the result of one check.
import * as today from 'thunkhtml';
import * as todayNode from 'thunkhtml/node';
import * as released from './released/out/index.js';
import * as releasedNode from './released/out/node/index.js';

function page(inner, outer) {
  const [title, head, locale] = [inner.slot(), inner.slot(), inner.context('en')];
  async function* failing() {
    yield head.add('dropped');
    throw new Error('lost');
  }
  return outer.html`<title>${title.outlet()}</title>${head.outlet()}<p ${inner.attrs({ id: Promise.resolve('a') })} onclick="${inner.raw('f()')}" data-x="${inner.html`<${'b'}>${async () => 1}`}">${[
    inner.html`<b>${'<'}</b>`,
    inner.view((v) => outer.html`<i>${v.a}</i>`, { a: async () => 2 }),
    inner.errorBoundary(failing, () => 'sorry'),
    locale.provide('de', outer.html`${locale.use((code) => code)}`),
    inner.defer('late'),
    inner.cached(() => head.add(outer.html`<link href="${'/a.css'}">`))(),
    title.set('T'),
  ]}<script>f(${inner.json({ a: 1 })})</script>`;
}

function withSnippets({ css, html, join, js, segment, uri, xml }, outer) {
  const late = Promise.resolve('&');
  return [
    outer.html`<a href="/tags/${segment('a/b')}?n=1${uri`&q=${'R&D'}`}" style="${css`
      top: ${1}px;
    `}" onclick="${js`f(${'a'})`}" ${html`title="${'<'}"`}>${join(['a', html`<b>${late}</b>`], ', ')}</a><script>g({a: 1, ${js`b: ${2}`}})</script>`,
    outer.xml`<feed>${xml`<id>${late}</id>`}${html`<p>${late}</p>`}</feed>`,
  ];
}

const PAIRS = [
  [today, released],
  [released, today],
];

const checks = {
  snippets: () =>
    Promise.all(
      PAIRS.flatMap(([inner, outer]) => withSnippets(inner, outer).map((one) => outer.render(one))),
    ),
  fragments: () =>
    Promise.all(
      PAIRS.flatMap(([inner, outer]) => [
        outer.render(page(inner, outer)),
        new Response(outer.stream(page(inner, outer))).text(),
      ]),
    ),
  async files() {
    const text = 'Zoë 日本語 😀\r\n<&>';
    // Every release reads the line ends of a text file as \n.
    const stored = [text.replace('\r', ''), { text, list: [1.5, null, true, { nested: [] }] }];
    const serializers = (copy) => [copy.textSerializer, copy.jsonSerializer()];
    const opened = [];
    for (const [index, value] of stored.entries()) {
      const path = `stored-${index}`;
      await releasedNode.fileHandler(serializers(released)[index], path).write(value);
      opened.push(await todayNode.fileHandler(serializers(today)[index], path).read());
    }
    return { stored, opened };
  },
};

console.log(JSON.stringify(await checks[process.argv[2]]()));
