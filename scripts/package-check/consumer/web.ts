// Uses the main entry, and prints one page rendered in three ways.
import { attrs, cached, context, defer, errorBoundary, html, type Html, json } from 'thunkhtml';
import { type AttributesOf, jsonSerializer, raw, respond, slot, stream, view } from 'thunkhtml';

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

export const button = ({ tone, ...rest }: AttributesOf<'button'> & { tone?: string }): Html =>
  html`<button ${attrs(rest)} class="${tone}"></button>`;
button({ tone: 'a', type: 'reset', 'hx-get': '/', disabled: async () => true });
// @ts-expect-error: a misspelt prop
button({ tnoe: 'a' });
// @ts-expect-error: not a keyword
button({ type: 'sumbit' });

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
