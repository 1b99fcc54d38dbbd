/**
 * An `idPrefix` for markup that joins a document whose ids we cannot see, such as `th-k2j9x0q1zd`.
 * It only has to differ from the others, so it need not be unpredictable.
 */
export const randomIdPrefix = (start = 'th'): string =>
  `${start}-${Math.random().toString(36).slice(2)}`;
