// Finds the file and line of a template, for errors and warnings.

/** What V8 gives `Error.prepareStackTrace` for each frame. */
interface Frame {
  isEval?(): boolean;
  getLineNumber(): number | null;
  getColumnNumber(): number | null;
}

type FormatStack = (error: unknown, frames: Frame[]) => unknown;

const errors = Error as unknown as {
  stackTraceLimit?: number;
  captureStackTrace?(target: object, above: object): void;
  prepareStackTrace?: FormatStack;
};

/** A stack trace of one frame. The engine formats it when `stack` is first read. */
export interface Trace {
  readonly stack?: unknown;
}

/** Records where `tag` was called from. */
export function traceCaller(tag: object): Trace {
  const limit = errors.stackTraceLimit;
  const trace = {};
  // Where the built-in objects are frozen, `Reflect.set` fails without throwing.
  Reflect.set(errors, 'stackTraceLimit', 1);
  errors.captureStackTrace?.(trace, tag);
  Reflect.set(errors, 'stackTraceLimit', limit);
  return trace;
}

/** Formats the trace as the runtime would, with its source maps, and also returns the raw frame. */
function format(trace: Trace): { stack: unknown; frame: Frame | undefined } {
  const original = errors.prepareStackTrace;
  let frame: Frame | undefined;
  const observe: FormatStack = (error, frames) => {
    [frame] = frames;
    return original?.(error, frames);
  };
  if (!original) return { stack: trace.stack, frame };
  Reflect.set(errors, 'prepareStackTrace', observe);
  try {
    const { stack } = trace;
    return { stack, frame };
  } finally {
    Reflect.set(errors, 'prepareStackTrace', original);
  }
}

// `at name (file:1:2)`, `at file:1:2`, and Firefox's `name@file:1:2`.
const FRAME = /^(?: *at (?:[^(]*\(|(?:async )?(?![^(]*\())|[^ @]*@)(.+):(\d+:\d+)\)?$/;

/**
 * The location in a trace, as `file:line:column`. Vite's `ssrLoadModule` evaluates transformed code
 * under the name of the original file and applies no source map, so for such code it is only the file.
 */
export function locationOf(trace: Trace): string | undefined {
  const { stack, frame } = format(trace);
  const lines = typeof stack === 'string' ? stack.split('\n') : [];
  const [, file, position] = lines.map((line) => FRAME.exec(line)).find(Boolean) ?? [];
  if (!file) return;
  const isUnmapped = position === `${frame?.getLineNumber()}:${frame?.getColumnNumber()}`;
  return frame?.isEval?.() && isUnmapped ? file : `${file}:${position}`;
}
