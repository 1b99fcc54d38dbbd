// Uses the main entry, and prints one page rendered in three ways.
import { attrs, cached, context, defer, errorBoundary, html, type Html, json } from 'thunkhtml';
import { jsonSerializer, raw, respond, slot, stream, view } from 'thunkhtml';

interface Page {
  name: string;
  heading: string;
  body: Promise<string>;
}

const title = slot();
const locale = context('en');
const rule = cached(() => raw('<hr>'));
const layout = (v: Page, content: Html) =>
  locale.provide('de', [html`<title>${title.outlet()}</title>`, content]);

const page = (v: Page) => {
  const lang = attrs({ lang: locale.use((code) => code) });
  const parts = [
    title.set(v.name),
    html`<h1 ${lang}>${v.heading}</h1>`,
    html`<a href="?q=${v.name}">${v.body}</a>`,
    html`<i data-a="${json(jsonSerializer().unserialize('[1]'))}">${defer(rule)}</i>`,
    errorBoundary(Promise.reject(new Error('lost')), () => 'sorry'),
  ];
  return html`${parts}`;
};

// @ts-expect-error: a misspelt field
view(page, { name: '', heading: (v) => v.nmae, body: async () => '' });
// @ts-expect-error: a field left out
view(page, { name: '', heading: '' });
// @ts-expect-error: a Date in a hole
export const never = () => html`${new Date()}`;

const home = view(page, {
  name: 'R&D',
  heading: (v) => v.name.toLowerCase(),
  body: async (v, { signal }) => `<${signal.aborted}>`,
}).wrap(layout);

void Promise.all([
  home.render(),
  new Response(stream(home)).text(),
  respond(home).then((response) => response.text()),
]).then((pages) => console.log(pages.join('\n')));
