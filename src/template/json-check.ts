/** The path to a member, as it would be written in code. */
export const memberPath = (path: string, key: PropertyKey): string =>
  typeof key === 'string' && /^[a-z_$][\w$]*$/i.test(key)
    ? `${path}${path && '.'}${key}`
    : `${path}[${typeof key === 'string' ? JSON.stringify(key) : String(key)}]`;

export const typeName = (value: unknown): string =>
  Object.prototype.toString.call(value).slice(8, -1);

/**
 * Finds the first thing that `JSON.stringify` would drop, garble or throw on, and says what and
 * where it is. A property that is `undefined` counts as absent, and `toJSON` is honoured.
 */
export function findNonJson(root: unknown): string | undefined {
  const above = new Set<unknown>();
  const keys: PropertyKey[] = [];

  function visit(original: unknown): string | undefined {
    if (original instanceof Date && Number.isNaN(+original)) return 'an invalid Date';
    const toJSON =
      typeof original === 'object' && (original as { toJSON?: unknown } | null)?.toJSON;
    const value: unknown = typeof toJSON === 'function' ? toJSON.call(original) : original;
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return;
    if (typeof value === 'number') return Number.isFinite(value) ? undefined : `${value}`;
    if (typeof value !== 'object') return value === undefined ? 'undefined' : `a ${typeof value}`;
    if (above.has(original)) return 'a cycle';
    const list = Array.isArray(value);
    if (!list && typeName(value) !== 'Object') return `a ${typeName(value)}`;
    above.add(original);
    for (const key of list ? value.keys() : Object.keys(value)) {
      const member = (value as Record<PropertyKey, unknown>)[key];
      if (member === undefined && !list) continue;
      keys.push(key);
      const found = visit(member);
      if (found) return found;
      keys.pop();
    }
    above.delete(original);
  }

  const found = visit(root);
  return found && `${keys.reduce(memberPath, 'value')} is ${found}`;
}
