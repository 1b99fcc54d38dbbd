// The real client libraries, for a test's own server to hand out.
import { readFileSync } from 'node:fs';

const FILES = {
  htmx2: 'htmx.org/dist/htmx.js',
  htmx2sse: 'htmx-ext-sse/sse.js',
  htmx4: 'htmx4/dist/htmx.js',
  htmx4sse: 'htmx4/dist/ext/hx-sse.js',
  alpine: 'alpinejs/dist/cdn.js',
  alpineModule: 'alpinejs/dist/module.esm.js',
  alpineCsp: '@alpinejs/csp/dist/cdn.js',
  vue: 'vue/dist/vue.global.js',
  datastar: '@starfederation/datastar/dist/datastar.js',
  hyperscript: 'hyperscript.org/dist/_hyperscript.js',
  unpoly: 'unpoly/unpoly.js',
  turbo: '@hotwired/turbo/dist/turbo.es2017-umd.js',
};

/** Answers a request for a library, such as `/htmx2`, and says whether it was one. */
export function sendLibrary(req, res) {
  const file = FILES[req.url.slice(1)];
  if (!file) return false;
  res.setHeader('content-type', 'text/javascript; charset=utf-8');
  res.end(readFileSync(`node_modules/${file}`));
  return true;
}
