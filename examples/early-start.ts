import { html, nonce } from 'thunkhtml';

// Put one of these last in the body. By then the page is there, and only deferred content is to come.

export const startHtmx = html`<script nonce="${nonce}">
  htmx.process(document.body);
  const watcher = new MutationObserver((changes) => {
    for (const { addedNodes } of changes)
      for (const node of addedNodes) if (node instanceof Element) htmx.process(node);
  });
  watcher.observe(document.body, { childList: true, subtree: true });
  document.addEventListener('DOMContentLoaded', () => setTimeout(() => watcher.disconnect()));
</script>`;

// With `async`, a module does not wait for the document's end. Alpine watches the page itself.
export const startAlpine = (moduleUrl: string) =>
  html`<script nonce="${nonce}" type="module" async>
    const { default: Alpine } = await import(${moduleUrl});
    Alpine.start();
  </script>`;
