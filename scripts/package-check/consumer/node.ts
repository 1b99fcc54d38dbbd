// Uses the Node entry, and prints a page that was stored, read and served.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { html, textSerializer, view } from 'thunkhtml';
import { fileHandler, send } from 'thunkhtml/node';

const notice = fileHandler(textSerializer);
const page = view((v: { notice: Promise<string> }) => html`<p>${v.notice}</p>`, {
  notice: () => notice.read(),
});
const server = createServer((req, res) => void send(res, page));

server.listen(0, '127.0.0.1', async () => {
  await notice.write('a < b');
  const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  console.log(await response.text());
  server.closeAllConnections();
  server.close();
});
