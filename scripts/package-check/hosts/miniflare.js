// Serves a bundled Worker on loopback, in workerd behind Miniflare as `wrangler dev` does, and prints its URL.
import { readFileSync } from 'node:fs';
import { convertV4MiniflareOptions, Miniflare } from 'miniflare';

const [file, compatibilityDate, ...compatibilityFlags] = process.argv.slice(2);
const miniflare = new Miniflare(
  convertV4MiniflareOptions({
    modules: true,
    script: readFileSync(file, 'utf8'),
    compatibilityDate,
    compatibilityFlags,
    host: '127.0.0.1',
    port: 0,
    // Otherwise Miniflare downloads sample data for `request.cf`.
    cf: false,
  }),
);
console.log(`${await miniflare.ready}`);
