// What the checker reports, in the form that the ESLint plugin, the command and the server share.

/** Offsets in a file's text, in UTF-16 code units. The end is exclusive. */
export type Range = readonly [start: number, end: number];

/** Replaces a range of the file. An empty range inserts. */
export interface Edit {
  readonly range: Range;
  readonly text: string;
}

/** Edits that are applied together. They do not overlap. */
export interface Fix {
  /** What the fix does, as a sentence: "Change it to href." */
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** What a rule reports. */
export interface Problem {
  /** The rule's stable name, without the `thunkhtml/` prefix. */
  readonly rule: string;
  /** The cause and the fix, in complete sentences on one line. */
  readonly message: string;
  readonly range: Range;
  /** Only a fix that is certain, because `--fix` applies it without asking. */
  readonly fix?: Fix | undefined;
  /** Fixes for the author to choose from. */
  readonly suggestions?: readonly Fix[] | undefined;
}

export type Severity = 'error' | 'warning';

/** A problem with the severity of its rule. */
export interface Finding extends Problem {
  readonly severity: Severity;
}
