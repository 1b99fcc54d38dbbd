// The attributes of htmx 2 and 4, and of its extensions.
import { type Table, words } from './table.js';

const URLS = words(`
  hx-action hx-delete hx-get hx-patch hx-post hx-push-url hx-put hx-query hx-replace-url sse-connect
  ws-connect`);

// `data-hx-get:inherited` is `hx-get`.
const NAME = /^(?:data-)?(hx-[^:]*).*/;

export const HTMX: Table = {
  stem: (name) => name.replace(NAME, '$1'),
  rows: [
    { names: URLS, is: { holds: 'url' } },
    { names: words('hx-config hx-headers hx-request hx-vals'), is: { holds: 'htmx data' } },
    { names: ['hx-trigger'], is: { holds: 'htmx trigger' } },
    { names: ['hx-confirm'], is: { holds: 'htmx question' } },
    { prefixes: words('hx-live hx-on hx-vars'), is: { holds: 'script' } },
    { prefixes: ['hx-'], is: { whenFalse: 'false' } },
  ],
};
