// Renders a random page in virtual time, and records everything that a user could see of that.
import fc from 'fast-check';
import { Clock } from './clock.js';
import { buildPage, type Copies, describeError, type PageNode } from './random-pages.js';

export interface Run {
  method: 'render' | 'renderSync' | 'stream' | 'respond';
  defer?: boolean;
  /** The reader's pause after each chunk. */
  pause?: number;
  /** When the caller aborts. */
  abortAt?: number | undefined;
}

export const randomRun: fc.Arbitrary<Run> = fc.record({
  method: fc.constantFrom(
    'render',
    'render',
    'renderSync',
    'stream',
    'stream',
    'stream',
    'respond',
  ),
  defer: fc.constantFrom(true, true, true, false),
  pause: fc.constantFrom(0, 0, 0, 1, 4),
  abortAt: fc.constantFrom(...Array(8).fill(undefined), 0.25, 2.25, 6.25),
});

export interface Observation {
  output: string;
  /** Calls of the page's functions, chunks and reports, each with its time. */
  events: string[];
  /** It is not among the events, because it may be a microtask earlier or later than one of them. */
  endedAt?: number;
  error?: string;
}

// Earlier releases dropped such an addition too, but did not report it.
const SILENT_BEFORE = /^slot\.add\(\) was waiting/;

const DEFER_NAME = /th-[a-z\d]{6,}/g;
const DEFER_SCRIPT =
  /(<script nonce="n">)(?!thunkhtmlDefer\().*?(?=thunkhtmlDefer\("|<\/script>)/gs;

/** Deferred sections have random names, and the text of their script is not the engine's business. */
function normalizer(): (markup: string) => string {
  const names: string[] = [];
  const rename = (name) =>
    `th-${names.includes(name) ? names.indexOf(name) : names.push(name) - 1}`;
  return (markup) => markup.replace(DEFER_SCRIPT, '$1…').replace(DEFER_NAME, rename);
}

export async function observe(
  page: PageNode,
  { method, defer, pause = 0, abortAt }: Run,
  copies: Copies & { renderer: Copies['tags'] },
  clock = new Clock(),
): Promise<Observation> {
  const seen: Observation = { output: '', events: [] };
  const log = (event) => void seen.events.push(`${clock.now}: ${event}`);
  const normalize = normalizer();
  const { renderer } = copies;

  async function read(body: ReadableStream) {
    for await (const bytes of body) {
      const chunk = normalize(new TextDecoder().decode(bytes));
      seen.output += chunk;
      log(`chunk ${chunk}`);
      if (pause) await clock.sleep(pause);
    }
  }

  const onError = (error) => {
    if (!SILENT_BEFORE.test(error?.message)) log(`reported ${describeError(error)}`);
  };
  // `render` has no `onError`, and reports to the console.
  const { error: printError } = console;
  console.error = onError;
  const end = await clock.run(async () => {
    const controller = new AbortController();
    if (abortAt) clock.after(abortAt, () => controller.abort());
    const options = { nonce: 'n', defer, signal: controller.signal, onError };
    try {
      const value = buildPage(page, copies, { clock, log });
      if (method === 'renderSync') seen.output = renderer.renderSync(value);
      else if (method === 'render') seen.output = await renderer.render(value, options);
      else if (method === 'stream') await read(renderer.stream(value, options));
      else {
        const { body } = await renderer.respond(value, options);
        // Otherwise a failure that is microtasks away would race the first read.
        await clock.sleep(0.125);
        await read(body);
      }
    } catch (error) {
      seen.error = describeError(error);
    }
    seen.endedAt = clock.now;
  });
  console.error = printError;
  if (end) seen.error = end;
  return seen;
}
