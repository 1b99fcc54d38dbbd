import { html, xml } from 'thunkhtml';
import { paragraphsOf, type Site } from './fields.js';

/** Feeds and sitemaps are read far from the site, so their links are absolute. */
export interface Feed extends Site {
  origin: string;
  updated: Promise<string>;
}

export async function atom(v: Feed) {
  const article = await v.article;
  return xml`<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
  <id>${v.origin}/feed.xml</id>
  <title>${v.name}</title>
  <updated>${v.updated}</updated>
  <author><name>${v.name}</name></author>
  <link rel="self" href="${v.origin}/feed.xml"/>
  <entry>
    <id>${v.origin}/</id>
    <title>${article.title}</title>
    <updated>${v.updated}</updated>
    <link href="${v.origin}/"/>
    <summary>${article.summary}</summary>
    <content type="html">${paragraphsOf(article).map((text) => html`<p>${text}</p>`)}</content>
  </entry>
</feed>`;
}

export const sitemap = (v: Feed) => xml`<?xml version="1.0" encoding="utf-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  <url><loc>${v.origin}/</loc><lastmod>${v.updated}</lastmod></url>
  <url><loc>${v.origin}/about</loc></url>
</urlset>`;
