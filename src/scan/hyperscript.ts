// Finds the position of each hole in hyperscript, as its tokenizer would read it. It knows no escaping.
import { countHoles, HOLE } from '../value/hole.js';

export type HyperscriptPosition = 'code' | 'string' | 'template' | 'string in template';

const COMMENT = String.raw`(?:--(?=[\s-]|$)|//(?=[\s/]|$)).*`;
// Right after a name or a closing bracket an apostrophe is a possessive: `the form's value`.
const STRING = String.raw`"(?:[^"\\]|\\[^])*"?|(?<![\w$>)\0])'(?:[^'\\]|\\[^])*'?`;
const TEMPLATE = '`(?:[^`\\\\]|\\\\[^])*`?';

const TOKENS = new RegExp([COMMENT, STRING, TEMPLATE, HOLE].join('|'), 'g');
const TEMPLATE_PARTS = /\$\{[^}]*}?|\0/g;

const times = (token: string, position: HyperscriptPosition) =>
  new Array<HyperscriptPosition>(countHoles(token)).fill(position);

const scanTemplate = (template: string): HyperscriptPosition[] =>
  (template.match(TEMPLATE_PARTS) ?? []).flatMap((part) =>
    part === HOLE
      ? 'template'
      : scanHyperscript(part).map((position) =>
          position === 'code' ? position : 'string in template',
        ),
  );

/** What is safe in a string is safe in a comment too. */
export const scanHyperscript = (text: string): HyperscriptPosition[] =>
  (text.match(TOKENS) ?? []).flatMap((token) => {
    if (token === HOLE) return 'code';
    return token[0] === '`' ? scanTemplate(token.slice(1)) : times(token, 'string');
  });
