import { defer, errorBoundary, html, nonce, timeout } from 'thunkhtml';
import { type Article, paragraphsOf, type Site } from './fields.js';
import { button, textArea, textField } from './kit.js';
import { description, head, title } from './layout.js';
import { liveEdits } from './live.js';
import { card, statistics } from './widgets.js';

export async function home(v: Site) {
  const article = await v.article;
  const length = errorBoundary(
    defer(
      timeout(5000, () => statistics(v)),
      { fallback: html`<p class="quiet">Counting…</p>` },
    ),
    () => html`<p>The count is unavailable.</p>`,
  );
  return html` ${title.set(article.title)} ${description.set(article.summary)}
    ${head.add(html`<script nonce="${nonce}" src="/htmx.js" async></script>`)}
    <article>
      <h1>${article.title}</h1>
      <p class="lead">${article.summary}</p>
      ${paragraphsOf(article).map((paragraph) => html`<p>${paragraph}</p>`)}
    </article>
    <aside>
      ${card(
        'Length',
        html`<div id="statistics">${length}</div>
          ${button({ variant: 'quiet', 'hx-get': '/statistics', 'hx-target': '#statistics' }, 'Count again')}`,
      )}
      ${card('Live edits', liveEdits)}
      ${card('Source', html`<p>This article is a JSON file. <a href="/edit">Edit it</a>.</p>`)}
    </aside>`;
}

export const about = (v: Site) =>
  html` <article>
    <h1>About ${v.name}</h1>
    <p class="lead">The same fields as the home page, and another template.</p>
    <p>This template never reads the article, so its file is not opened for this page.</p>
  </article>`;

export interface Edit extends Site {
  draft: Promise<Partial<Article>>;
  errors: Partial<Record<keyof Article, string>>;
}

export async function edit(v: Edit) {
  const draft = await v.draft;
  const { errors } = v;
  return html` ${title.set('Edit')}
    <form method="post" action="/edit">
      <h1>Edit the article</h1>
      ${textField({ label: 'Title', name: 'title', value: draft.title, error: errors.title, required: true })}
      ${textField({ label: 'Summary', name: 'summary', value: draft.summary, error: errors.summary, required: true })}
      ${textArea({ label: 'Body', name: 'body', rows: 12, error: errors.body, required: true }, draft.body)}
      ${button({ type: 'submit' }, 'Save')}
    </form>`;
}

export const failure = (v: Site & { message: string }) =>
  html` ${title.set('Sorry')}
    <article>
      <h1>Sorry</h1>
      <p class="lead">${v.message}</p>
      <p><a href="/">Back to ${v.name}</a></p>
    </article>`;
