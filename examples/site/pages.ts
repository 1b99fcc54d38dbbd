import { defer, errorBoundary, html, nonce, timeout } from 'thunkhtml';
import { type Article, paragraphsOf, type Site } from './fields.js';
import { description, head, title } from './layout.js';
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
          <button type="button" hx-get="/statistics" hx-target="#statistics">Count again</button>`,
      )}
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
  problems: string[];
}

export async function edit(v: Edit) {
  const draft = await v.draft;
  return html` ${title.set('Edit')}
    <form method="post" action="/edit">
      <h1>Edit the article</h1>
      ${v.problems.map((problem) => html`<p class="problem" role="alert">${problem}</p>`)}
      <label>Title <input name="title" value="${draft.title}" required /></label>
      <label>Summary <input name="summary" value="${draft.summary}" required /></label>
      <label>Body <textarea name="body" rows="12" required>${draft.body}</textarea></label>
      <button type="submit">Save</button>
    </form>`;
}

export const failure = (v: Site & { message: string }) =>
  html` ${title.set('Sorry')}
    <article>
      <h1>Sorry</h1>
      <p class="lead">${v.message}</p>
      <p><a href="/">Back to ${v.name}</a></p>
    </article>`;
