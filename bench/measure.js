import { fork } from 'node:child_process';
import { once } from 'node:events';

const quantile = (samples, q) =>
  samples.toSorted((a, b) => a - b)[Math.round((samples.length - 1) * q)];
export const median = (samples) => quantile(samples, 0.5);
/** Samples from the same round share the machine's load, so the ratio is taken for each round. */
export const medianRatio = (above, below) => median(above.map((one, round) => one / below[round]));
export const geometricMean = (ratios) => ratios.reduce((a, b) => a * b) ** (1 / ratios.length);
export const figure = (number) => `${Number(number.toPrecision(3))}`;

/** The median, and half the interquartile range as a share of it. */
export const summary = (samples) =>
  `${figure(median(samples))} ±${Math.round((50 * (quantile(samples, 0.75) - quantile(samples, 0.25))) / median(samples))}%`;

/** Microseconds for each call of `render`, from data to UTF-8 bytes, over about `ms`. */
export function timeToBytes(render, ms) {
  const start = performance.now();
  let calls = 0;
  for (
    let batch = 1;
    performance.now() - start < ms;
    batch = Math.min(batch * 2, Math.ceil(calls / 8))
  ) {
    for (let i = 0; i < batch; i++) Buffer.from(render());
    calls += batch;
  }
  return ((performance.now() - start) * 1000) / calls;
}

/** A script in a process of its own, which answers each message with one. */
export function worker(file, args = [], execArgv = []) {
  const child = fork(new URL(file, import.meta.url), args, {
    execArgv,
    env: { ...process.env, NODE_ENV: 'production' },
  });
  child.on('exit', (code) => code && process.exit(code));
  return {
    ask: async (message) => (child.send(message), (await once(child, 'message'))[0]),
    stop: () => child.kill(),
  };
}

export const answer = (handle) =>
  process.on('message', async (message) => process.send(await handle(message)));

export async function askOnce(file, message, execArgv) {
  const child = worker(file, [], execArgv);
  const result = await child.ask(message);
  child.stop();
  return result;
}

export function table(head, rows) {
  console.log(
    `${[head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`,
  );
}
