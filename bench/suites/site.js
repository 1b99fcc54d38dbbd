import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, get } from 'node:http';
import { summary, table } from '../measure.js';

const server = spawn(process.execPath, ['--import', 'tsx', 'examples/server.ts'], {
  cwd: new URL('../..', import.meta.url),
  env: { ...process.env, PORT: '0' },
});
const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(await once(server.stdout, 'data'));
const agent = new Agent({ keepAlive: true });

async function requestsPerSecond(path, connections, ms) {
  const start = performance.now();
  let count = 0;
  async function client() {
    for (; performance.now() - start < ms; count++) {
      const [response] = await once(get(origin + path, { agent }), 'response');
      assert.equal(response.statusCode, 200);
      await once(response.resume(), 'end');
    }
  }
  await Promise.all(Array.from({ length: connections }, client));
  return (count * 1000) / (performance.now() - start);
}

const rows = [];
try {
  for (const [path, note, connections] of [
    ['/about', 'layout and slots', 32],
    ['/edit', 'also reads and checks the file', 32],
  ]) {
    const samples = [];
    for (let round = 0; round < 7; round++)
      samples.push(await requestsPerSecond(path, connections, 1000));
    rows.push([`\`${path}\`: ${note}`, summary(samples.slice(2))]);
  }
} finally {
  agent.destroy();
  server.kill();
}
table(['the example site', 'requests a second'], rows);
