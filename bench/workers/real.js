import * as engines from '../engines/real-pages.js';
import { answer } from '../measure.js';

const pages = engines[process.argv[2]];
const BATCH = 20;

/** Microseconds of CPU for each call of `render`, from data to UTF-8 bytes, over about `ms`. */
async function cpuToBytes(render, ms) {
  const [start, before] = [performance.now(), process.cpuUsage()];
  let calls = 0;
  for (; performance.now() - start < ms; calls += BATCH)
    for (let i = 0; i < BATCH; i++) {
      const page = render();
      Buffer.from(typeof page === 'string' ? page : await page);
    }
  const { user, system } = process.cpuUsage(before);
  return (user + system) / calls;
}

answer(({ page, ms }) => (ms ? cpuToBytes(pages[page], ms) : pages[page]()));
