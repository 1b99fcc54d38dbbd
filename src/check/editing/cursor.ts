// Where the cursor is in the markup of a file's templates.
import { type Markup, markupOf, type Token } from '../markup/index.js';
import type { Template } from '../template.js';

export interface CursorPosition {
  readonly template: Template;
  readonly markup: Markup;
  /** In the template's text. */
  readonly offset: number;
  /** The token of the character before the cursor, which is the one that the user is typing. */
  readonly token: Token;
}

/** There is none in code, in a hole, or in a template that is not markup. */
export function cursorAt(
  templates: readonly Template[],
  fileOffset: number,
): CursorPosition | undefined {
  for (const template of templates) {
    const offset = template.toText(fileOffset);
    if (offset === undefined) continue;
    const markup = markupOf(template);
    const token = markup?.tokens.find(({ start, end }) => start < offset && offset <= end);
    return markup && token && { template, markup, offset, token };
  }
}
