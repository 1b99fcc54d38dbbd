// What every tag does first with its strings.
import { HOLE, type Source } from '../value/hole.js';
import { isArray } from '../value/kind.js';
import { markHandled } from '../value/promise.js';
import { TemplateError } from '../value/template-error.js';
import { locationOf, type Trace, traceCaller } from './call-site.js';

export function sourceOf(strings: readonly (string | null | undefined)[]): Source {
  // JavaScript gives a tag no text for a chunk with an invalid escape, such as C:\users.
  if (strings.some((text) => text == null || text.includes(HOLE)))
    throw new TemplateError(
      'the template contains an invalid escape sequence or a NUL character',
      'Write a backslash as \\\\.',
    );
  return { text: strings.join(HOLE) };
}

// An unformatted trace keeps the calling function alive, and with it the data of the first render.
// So each trace is formatted after the next garbage collection, which a discarded object signals.
let afterCollection: FinalizationRegistry<Source> | undefined;
// That signal needs a turn of the event loop. A program that makes templates without one must not
// keep them all, so beyond this number each trace is formatted at once.
const MAX_WAITING = 1000;
let waiting = 0;

function formatLater(source: Source): void {
  if (typeof FinalizationRegistry === 'undefined' || waiting === MAX_WAITING)
    return void source.location;
  waiting++;
  afterCollection ??= new FinalizationRegistry((collected) => {
    waiting--;
    void collected.location;
  });
  afterCollection.register({}, source);
}

/** Only a message needs the location, so a first render does not pay for formatting it. */
class TracedSource implements Source {
  readonly text: string;
  #trace: Trace | undefined;
  #location: string | undefined;

  constructor(text: string, trace: Trace) {
    this.text = text;
    this.#trace = trace;
    formatLater(this);
  }

  get location(): string | undefined {
    if (this.#trace) this.#location = locationOf(this.#trace);
    this.#trace = undefined;
    return this.#location;
  }
}

/** The source of a call site that `tag` meets for the first time. */
export function readSource(
  tag: { name: string },
  strings: TemplateStringsArray,
  values: unknown[],
): Source {
  markHandled(values);
  if (!isArray(strings) || !isArray(strings.raw))
    throw new TypeError(
      `${tag.name} is a tag: write ${tag.name}\`…\` with backticks and no parentheses, or raw(markup) for markup that you trust`,
    );
  return new TracedSource(sourceOf(strings).text, traceCaller(tag));
}
