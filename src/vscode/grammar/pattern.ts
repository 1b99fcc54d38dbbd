// The building blocks of the TextMate grammar.
//
// The grammar does not include the editor's own HTML, CSS and JavaScript grammars, because they do
// not know that a backtick ends the template. With them, a half-typed tag or a `//` comment would
// change the colours of the rest of the file. Here every region ends at the closing backtick.

type Captures = Record<number, { name: string }>;

/** A rule of a TextMate grammar. */
export interface Pattern {
  include?: string;
  name?: string;
  contentName?: string;
  match?: string;
  begin?: string;
  end?: string;
  captures?: Captures;
  beginCaptures?: Captures;
  endCaptures?: Captures;
  patterns?: Pattern[];
}

/** Gives a scope to each group of a regular expression, in order. */
export const groups = (...scopes: string[]): Captures =>
  Object.fromEntries(scopes.map((name, index) => [index + 1, { name }]));

/** The expression must not match a backtick, a backslash or the `$` of a hole. */
export const token = (name: string, match: RegExp): Pattern => ({ name, match: match.source });

/** A pattern that spans text. It ends at `end` or at the end of the template, and can contain holes. */
export function region(begin: string, end: string, rest: Pattern): Pattern {
  return {
    ...rest,
    begin,
    end: `${end}|(?=\`)`,
    patterns: [...(rest.patterns ?? []), { include: '#interpolation' }],
  };
}
