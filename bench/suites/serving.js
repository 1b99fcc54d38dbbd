// The CPU time that a server spends on a request over loopback, with thunkhtml and with hono/html.
// For a shorter run: node bench/suites/serving.js --server node:http --page page --processes 1
import assert from 'node:assert/strict';
import { parseArgs } from 'node:util';
import { openClient } from '../client.js';
import { figure, medianRatio, summary, table, worker } from '../measure.js';
import { treeOf } from '../tree.js';

const { values: chosen } = parseArgs({
  options: {
    server: { type: 'string', multiple: true, default: ['node:http', 'Fastify', 'Hono'] },
    page: { type: 'string', multiple: true, default: ['fragment', 'page'] },
    processes: { type: 'string', default: '3' },
  },
});
const TITLES = { fragment: 'a finished fragment', page: 'a page with every feature' };
const CONNECTIONS = 32;
const REQUESTS = 50 * CONNECTIONS;
const ROUNDS = 15;
// CPU time includes the optimizing compiler's, which is slow to reach code that runs once a request.
const WARM_ROUNDS = 15;

async function start(server, engine) {
  const child = worker('workers/serving.js', [server, engine]);
  const { port } = await child.ask({});
  const client = await openClient(port, CONNECTIONS);
  return {
    tree: async (page) => treeOf(await (await fetch(`http://127.0.0.1:${port}/${page}`)).text()),
    /** Microseconds of the server's CPU for one request. */
    async measure(page) {
      const before = await child.ask({});
      await client.get(`/${page}`, REQUESTS);
      const after = await child.ask({});
      return (after.cpu - before.cpu) / REQUESTS;
    },
    stop() {
      client.close();
      child.stop();
    },
  };
}

const rows = [];
for (const server of chosen.server) {
  const results = chosen.page.map((page) => ({ page, own: [], peer: [] }));
  for (let run = 0; run < Number(chosen.processes); run++) {
    const [ours, byHand] = [await start(server, 'ours'), await start(server, 'byHand')];
    for (const { page } of results)
      assert.deepEqual(await ours.tree(page), await byHand.tree(page), `the two differ on ${page}`);
    for (let round = -WARM_ROUNDS; round < ROUNDS; round++)
      for (const { page, own, peer } of results) {
        const times = [await ours.measure(page), await byHand.measure(page)];
        if (round < 0) continue;
        own.push(times[0]);
        peer.push(times[1]);
      }
    ours.stop();
    byHand.stop();
  }
  for (const { page, own, peer } of results) {
    const speed = medianRatio(peer, own);
    rows.push([`${server}, ${TITLES[page]}`, summary(own), summary(peer), `${figure(speed)}x`]);
  }
}
table(['µs of CPU for a request', 'thunkhtml', 'hono/html, by hand', 'our speed'], rows);
