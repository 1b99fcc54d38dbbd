// What every tag does first with its strings.
import { HOLE, type Source } from '../value/hole.js';
import { isArray } from '../value/kind.js';
import { markHandled } from '../value/promise.js';
import { TemplateError } from '../value/template-error.js';

export function sourceOf(strings: readonly (string | null | undefined)[]): Source {
  // JavaScript gives a tag no text for a chunk with an invalid escape, such as C:\users.
  if (strings.some((text) => text == null || text.includes(HOLE)))
    throw new TemplateError(
      'the template holds an invalid escape or a NUL',
      'Write a backslash as \\\\.',
    );
  return { text: strings.join(HOLE) };
}

// `at name (file:1:2)`, `at file:1:2`, and Firefox's `name@file:1:2`.
const FRAME = /(?:\(|at (?:async )?(?!.*\()|^[^ @]*@)(.+:\d+:\d+)\)?$/m;

/** The file and line from which `tag` was called. It costs a stack trace, so it is asked once. */
function callerOf(tag: object): string | undefined {
  const errors = Error as {
    stackTraceLimit?: number;
    captureStackTrace?(target: object, above: object): void;
  };
  const limit = errors.stackTraceLimit;
  const holder: { stack?: unknown } = {};
  // Where the built-in objects are frozen, this fails without throwing.
  Reflect.set(errors, 'stackTraceLimit', 1);
  errors.captureStackTrace?.(holder, tag);
  Reflect.set(errors, 'stackTraceLimit', limit);
  return typeof holder.stack === 'string' ? FRAME.exec(holder.stack)?.[1] : undefined;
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
  return { ...sourceOf(strings), location: callerOf(tag) };
}
