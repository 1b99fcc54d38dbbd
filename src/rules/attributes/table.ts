// The form of the tables in this folder. All names in them are in lower case.

/** The language in which an attribute's value is read. */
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

/** Plain text, and the languages that are URLs or lists of them. */
export const TEXT_AND_URLS: readonly Language[] = [
  'text',
  'url',
  'link url',
  'media url',
  'url list',
  'srcset',
  'refresh',
];

/** For `whenTrue`: only the attribute's name is written. */
export const BARE = '';

export interface AttributeKind {
  holds: Language;
  /**
   * For a name that does not tell the language. It is given the template's own text of the value,
   * with references decoded, and returns the language to use instead of `holds`, if any.
   */
  holdsByText?: ((text: string) => Language | undefined) | undefined;
  /** Its presence switches it on, whatever its value. */
  boolean: boolean;
  /** The values that are written for `true` and `false`. Without one the attribute is left out. */
  whenTrue: string | undefined;
  whenFalse: string | undefined;
  /** The value that is written for `null` and `undefined`. Without one the attribute is left out. */
  whenNull?: string | undefined;
  /** What is written between the items of an array. */
  separator: string | undefined;
  /** The items of an array are numbers, so a 0 is kept. Elsewhere it is left out, as in `[count && 'has-items']`. */
  numbers?: boolean;
  /** People read it, so a fragment without tags is written as its text. With `unsure`, a script may read it as HTML. */
  label: boolean | 'unsure';
  /** It may be written in HCON, htmx 4's notation for options. */
  hcon: boolean;
  /** It holds code for an event. A function there runs on the server, which is reported. */
  handler?: boolean;
  /** Its code is one value, so an array that is all of it is an array literal. */
  isValue?: boolean;
  /** The attribute has no effect on this element. This is the advice to report. */
  useless?: string;
}

/** Describes some attributes. Where two rows set the same property, the earlier one wins. */
export interface Row {
  names?: readonly string[];
  prefixes?: readonly string[];
  /** By default the row is for every element. */
  elements?: readonly string[];
  is: Partial<AttributeKind>;
}

export interface Table {
  /** Gives the name to look up in the rows: for example, the name without its modifiers. */
  stem?(name: string): string;
  /** One example of each text by which `stem` can turn a name into one that the rows know. */
  spellings?: readonly string[];
  rows: readonly Row[];
}

const SPACES = /\s+/;

/** A list of names, written with spaces between them. */
export const words = (text: string): string[] => text.trim().split(SPACES);
