// A fast path. Most parts finish at once with a string: a `use`, a function hole, an `add`. Such a
// part can offer a second way to run, which saves its place and lets its markup join its neighbours'.
import type { Inline, Part } from './place.js';

/** Gives a part its `inline`. It must have the same effect as the part itself. */
export function withInline(part: Part, inline: Inline | undefined): Part {
  if (inline) part.inline = inline;
  return part;
}
