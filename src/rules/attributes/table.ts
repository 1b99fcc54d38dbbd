// The form of the tables in this folder. All names in them are in lower case.

/** What reads an attribute's value. */
export type Language =
  | 'text'
  | 'url'
  | 'link url' // may be a `data:` URL of a type that cannot run
  | 'media url' // the same, or an SVG image
  | 'url list'
  | 'srcset'
  | 'refresh'
  | 'css'
  | 'script'
  | 'alpine script'
  | 'model' // a script, or a path to write to
  | 'loose script' // a string outside quotes is code
  | 'loose json'
  | 'hyperscript'
  | 'document'
  | 'htmx data'
  | 'htmx trigger'
  | 'htmx question';

/** For `whenTrue`: the name alone is written. */
export const BARE = '';

export interface AttributeKind {
  holds: Language;
  /** On or off by being there, whatever its value. */
  boolean: boolean;
  /** The value that a boolean stands for. Without one the attribute is left out. */
  whenTrue: string | undefined;
  whenFalse: string | undefined;
  /** What stands between the items of an array. */
  separator: string | undefined;
  /** People read it, so a fragment with no tag in it is its text. With `unsure`, a script may read it as HTML. */
  label: boolean | 'unsure';
  /** It may be in htmx 4's own notation. */
  hcon: boolean;
}

/** Says something about some attributes. Where two rows say the same thing, the earlier one holds. */
export interface Row {
  names?: readonly string[];
  prefixes?: readonly string[];
  /** By default the row is for every element. */
  elements?: readonly string[];
  is: Partial<AttributeKind>;
}

export interface Table {
  /** Takes off what does not change a name's meaning, such as a modifier. */
  stem?(name: string): string;
  rows: readonly Row[];
}

const SPACES = /\s+/;

/** A list of names, written with spaces between them. */
export const words = (text: string): string[] => text.trim().split(SPACES);
