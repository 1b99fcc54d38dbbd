import { html, type Renderable } from 'thunkhtml';
import type { Site } from './fields.js';
import { head } from './layout.js';

/** Brings its own stylesheet, which is written once however many cards a page has. */
export const card = (heading: string, body: Renderable) =>
  html` ${head.add(html`<link rel="stylesheet" href="/card.css" />`)}
    <section class="card">
      <h2>${heading}</h2>
      ${body}
    </section>`;

/** Part of the home page, and by itself the answer to htmx. */
export async function statistics(v: Site) {
  const { words, minutes } = await v.statistics;
  return html`<p>${words} words, about ${minutes} min</p>`;
}
