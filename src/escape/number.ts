const GROUPS = /* @__PURE__ */ Array.from({ length: 1000 }, (_, n) => `${n}`.padStart(3, '0'));

/**
 * The same as `${n}`. V8 enters each number that it prints in a table, which keeps the string alive
 * through a collection. Writing large integers in groups of three digits saves that.
 */
export const numberText = (n: number): string =>
  n < 1000 || (n | 0) !== n ? `${n}` : numberText((n / 1000) | 0) + GROUPS[n % 1000]!;
