// What a check of one name or one value gives.

export interface Mistake {
  readonly rule:
    | 'no-unknown-element'
    | 'no-unknown-attribute'
    | 'no-jsx-syntax'
    | 'no-invalid-value'
    | 'no-ignored-value';
  readonly message: string;
  /** What to write instead of the whole name or value. */
  readonly replacement?: string | undefined;
  /** The replacement is what the author meant, and not only our best guess. */
  readonly isCertain?: boolean;
  /** The name is real, but it is an attribute of other elements. */
  readonly belongsElsewhere?: boolean;
}

/** "a, b or c". */
export const either = (items: readonly string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(', ')} or ${items.at(-1)}` : items.join('');
