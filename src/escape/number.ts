const GROUP = 1000;
const LARGEST_SMALL_INTEGER = 2 ** 31 - 1;

// '000' to '999', each made when it is first needed.
const groups = /* @__PURE__ */ new Array<string | undefined>(GROUP);

/**
 * The same as `${n}`. V8 enters each number that it prints in a table, which keeps the string alive
 * through a collection. Writing large integers in groups of three digits saves that.
 */
export function numberText(n: number): string {
  if (n < GROUP || n > LARGEST_SMALL_INTEGER || !Number.isInteger(n)) return `${n}`;
  const last = n % GROUP;
  return numberText((n - last) / GROUP) + (groups[last] ??= `${last}`.padStart(3, '0'));
}
