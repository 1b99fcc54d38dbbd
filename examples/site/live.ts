// A live feed: whoever has the home page open sees each edit as it is saved.
import { EventEmitter, on } from 'node:events';
import { eventStream, html, nonce } from 'thunkhtml';
import type { Article } from './fields.js';

export function createLiveFeed() {
  // Each visitor adds one listener, so there is no sensible maximum.
  const edits = new EventEmitter().setMaxListeners(0);
  return {
    announce: (article: Article) => void edits.emit('saved', article.title),
    events: eventStream(async function* ({ signal }) {
      for await (const [title] of on(edits, 'saved', { signal }))
        yield { event: 'saved', data: html`<p>Saved as “${title}”</p>` };
    }),
  };
}

export const liveEdits = html`<div id="edits" aria-live="polite">
    <p class="quiet">Save the article in another tab to see it here.</p>
  </div>
  <script nonce="${nonce}">
    new EventSource('/events').addEventListener('saved', ({ data }) => {
      document.getElementById('edits').innerHTML = data;
    });
  </script>`;
