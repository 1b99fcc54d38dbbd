// Holes, and how a message points to one.

/** Marks a hole in a template's text. HTML forbids it, so no template contains one of its own. */
export const HOLE = '\0';

export const countHoles = (text: string): number => text.split(HOLE).length - 1;

export type SnippetLanguage = 'css' | 'js' | 'uri';

/** A template as its author wrote it. */
export interface Source {
  /** With `HOLE` for each hole. */
  readonly text: string;
  /** For a `css`, `js` or `uri` template. */
  readonly language?: SnippetLanguage;
  /** The file and line, if the runtime provides them. Reading it is slow the first time. */
  readonly location?: string | undefined;
}

/** A template that is derived from another, and has its location. That is read only when needed. */
export const derivedSource = (from: Source, own: Omit<Source, 'location'>): Source => ({
  ...own,
  get location() {
    return from.location;
  },
});

/** A point in a template: a hole, or the markup at fault. */
export interface Spot {
  readonly source: Source;
  readonly offset: number;
  /** The value is a property of the `attrs` in this hole, so it has no template text around it. */
  readonly inAttrs?: true;
}

/** The holes of a template, or of a stretch of it. */
export function holesOf(source: Source, start = 0, end = source.text.length): Spot[] {
  const holes: Spot[] = [];
  const text = source.text.slice(start, end);
  for (let at = text.indexOf(HOLE); at >= 0; at = text.indexOf(HOLE, at + 1))
    holes.push({ source, offset: start + at });
  return holes;
}

const SHOWN_BEFORE = 40;
const SHOWN_AFTER = 30;
const SPACES = /\s+/g;

const onOneLine = (text: string) => text.replaceAll(HOLE, '${…}').replace(SPACES, ' ');

/** Two lines: the text around the spot, and marks under it. */
export function excerpt({ source: { text }, offset }: Spot): string {
  const before = onOneLine(text.slice(Math.max(0, offset - SHOWN_BEFORE), offset));
  const after = onOneLine(text.slice(offset, offset + SHOWN_AFTER));
  const marks = ' '.repeat(before.length) + (text[offset] === HOLE ? '^^^^' : '^');
  return `  ${before}${after}\n  ${marks}`;
}

/** A last line for a message, which says where the template is written. */
export const whereWritten = ({ source: { location } }: Spot): string =>
  location ? `\nThe template is at ${location}` : '';
