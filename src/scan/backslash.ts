import { HOLE } from '../value/hole.js';
import { TemplateError } from '../value/template-error.js';
import type { Stretch } from './site.js';

const ESCAPE_OR_HOLE = /\\[^]|\0/g;

/** In a script and in CSS, a backslash would take the value's first character for its own. */
export function refuseEscapedHoles({ text, holes }: Stretch): void {
  let index = 0;
  for (const [token] of text.matchAll(ESCAPE_OR_HOLE)) {
    if (token === HOLE) index++;
    else if (token.endsWith(HOLE))
      throw new TemplateError(
        'a value cannot follow a backslash',
        'Double the backslash, or move it into the value.',
        holes[index],
      );
  }
}
