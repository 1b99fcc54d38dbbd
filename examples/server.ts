import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createSite } from './site/routes.js';

const { PORT, ARTICLE_FILE, BEHIND_PROXY, ORIGIN } = process.env;
const port = Number(PORT || 3000);
if (!Number.isInteger(port) || port < 0 || port > 65535) {
  console.error(`PORT must be a number from 0 to 65535, not "${PORT}".`);
  process.exit(1);
}

const server = createServer(
  createSite({
    articleFile: ARTICLE_FILE,
    origin: ORIGIN,
    behindProxy: /^(1|true)$/.test(BEHIND_PROXY ?? ''),
  }),
);
server.on('error', (error) => {
  console.error(`Cannot listen on port ${port}: ${error.message}. Set PORT to another.`);
  process.exitCode = 1;
});
server.listen(port, '127.0.0.1', () => {
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
