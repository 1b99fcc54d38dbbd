// The attributes of htmx 2 and 4, and of its extensions.
import { type Language, type Table, words } from './table.js';

const URLS = words(`
  hx-action hx-delete hx-get hx-multipart:connect hx-patch hx-post hx-push-url hx-put hx-query
  hx-replace-url hx-sse:connect hx-ws:connect sse-connect ws-connect`);

const CODE = words('hx-live hx-on hx-vars');

// `data-hx-get:inherited` is `hx-get`.
const NAME = /^(?:data-)?(hx-(?:multipart|sse|ws):connect|(?:hx|sse|ws)-[^:]*).*/;

const ifJson = (text: string): Language | undefined =>
  text.startsWith('{') ? 'loose json' : undefined;

export const HTMX: Table = {
  stem: (name) => (name.includes('-') ? name.replace(NAME, '$1') : name),
  spellings: words('data-hx-get data-sse-connect data-ws-connect :connect'),
  rows: [
    { names: URLS, is: { holds: 'url' } },
    {
      names: words('hx-config hx-headers hx-request hx-vals'),
      is: { holds: 'htmx data', hcon: true },
    },
    { names: words('hx-boost hx-status'), is: { hcon: true, holdsByText: ifJson } },
    { names: ['hx-trigger'], is: { holds: 'htmx trigger' } },
    { names: ['hx-confirm'], is: { holds: 'htmx question' } },
    { prefixes: CODE, is: { holds: 'script' } },
    { prefixes: ['hx-on'], is: { handler: true } },
    {
      names: words('hx-boost hx-history hx-push-url hx-replace-url hx-validate'),
      prefixes: CODE,
      is: { whenFalse: 'false' },
    },
    // To the others "false" is a value like any other, and switches them on.
    { names: URLS, prefixes: ['hx-'], is: { whenFalse: undefined } },
  ],
};
