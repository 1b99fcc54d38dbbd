import { cached, html, type Html, slot } from 'thunkhtml';
import type { Role, Site } from './fields.js';

export const head = slot();
export const title = slot();
export const description = slot();

const menu = cached((role: Role) => {
  const links = [
    ['/', 'Home'],
    ['/about', 'About'],
    ['/edit', role === 'editor' ? 'Editing' : 'Edit'],
  ];
  return html`<nav>${links.map(([href, label]) => html`<a href="${href}">${label}</a>`)}</nav>`;
});

export const layout = (v: Site, content: Html) =>
  html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title.outlet((text) => (text ? html`${text} · ${v.name}` : v.name))}</title>
        <meta
          name="description"
          content="${description.outlet((text) => text ?? 'Notes from the shore.')}"
        />
        <link rel="icon" href="data:," />
        <link rel="alternate" type="application/atom+xml" href="/feed.xml" />
        <link rel="stylesheet" href="/site.css" />
        ${head.outlet()}
      </head>
      <body>
        <header><a class="brand" href="/">${v.name}</a>${menu(v.role)}</header>
        <main>${content}</main>
        <footer><span>Made with thunkhtml</span><span>Your address is ${v.clientIp}</span></footer>
      </body>
    </html>`;
