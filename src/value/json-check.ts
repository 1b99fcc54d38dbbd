// Finds what `JSON.stringify` would drop, garble or throw on.
import { describeValue } from './describe.js';
import { typeName } from './kind.js';

const IDENTIFIER = /^[a-z_$][\w$]*$/i;

/** The path to a member, as it would be written in code. */
export function memberPath(path: string, key: PropertyKey): string {
  if (typeof key !== 'string') return `${path}[${String(key)}]`;
  if (!IDENTIFIER.test(key)) return `${path}[${JSON.stringify(key)}]`;
  return path ? `${path}.${key}` : key;
}

interface Problem {
  what: string;
  /** From the value at fault up to the root. */
  keys: PropertyKey[];
}

const problem = (what: string): Problem => ({ what, keys: [] });

function under(key: PropertyKey, found: Problem): Problem {
  found.keys.push(key);
  return found;
}

function checkPrimitive(value: unknown): Problem | undefined {
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return;
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : problem(`${value}`);
  return problem(value === undefined ? 'undefined' : `a ${typeof value}`);
}

interface Walk {
  /** The objects on the way down to this one. */
  above: object[];
  /** Passes an object unseen, if it says so. */
  skips: ((value: object) => boolean) | undefined;
}

function checkMembers(value: object, walk: Walk): Problem | undefined {
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const found = check(value[index], walk);
      if (found) return under(index, found);
    }
    return;
  }
  if (value.constructor !== Object && typeName(value) !== 'Object')
    return problem(describeValue(value));
  for (const key in value) {
    const member = (value as Record<string, unknown>)[key];
    // Most members are strings or other primitives, and this saves them a recursive call.
    if (member === undefined || typeof member === 'string') continue;
    const found = typeof member === 'object' ? check(member, walk) : checkPrimitive(member);
    if (found && Object.hasOwn(value, key)) return under(key, found);
  }
}

function check(original: unknown, walk: Walk): Problem | undefined {
  if (typeof original !== 'object' || !original) return checkPrimitive(original);
  const { above, skips } = walk;
  if (skips?.(original)) return;
  let value: unknown = original;
  if ('toJSON' in original && typeof original.toJSON === 'function') {
    if (original instanceof Date && Number.isNaN(+original)) return problem('an invalid Date');
    value = original.toJSON();
  }
  if (typeof value !== 'object' || !value) return checkPrimitive(value);
  if (above.includes(original)) return problem('a cycle');
  above.push(original);
  const found = checkMembers(value, walk);
  above.pop();
  return found;
}

// Anything deeper may be a cycle, which only the full check can tell.
const MAX_PLAIN_DEPTH = 20;

function isPlainMember(member: unknown, depth: number): boolean {
  if (typeof member === 'string' || typeof member === 'boolean') return true;
  if (typeof member === 'number') return Number.isFinite(member);
  return typeof member === 'object' && (member === null || isPlainObject(member, depth + 1));
}

function isPlainObject(value: object, depth: number): boolean {
  if (depth > MAX_PLAIN_DEPTH || 'toJSON' in value || 'then' in value) return false;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++)
      if (!isPlainMember(value[index], depth)) return false;
    return true;
  }
  if (value.constructor !== Object) return false;
  for (const key in value) {
    const member = (value as Record<string, unknown>)[key];
    if (!isPlainMember(member, depth) && member !== undefined) return false;
  }
  return true;
}

/** A fast path: true only for data that `JSON.parse` could have given, which needs no further check. */
export const isPlainData = (value: unknown): boolean => isPlainMember(value, 0);

/**
 * Says what the first such thing is, and where. A property that is `undefined` counts as absent, and
 * `toJSON` is honoured.
 */
export function findNonJson(root: unknown, skips?: Walk['skips']): string | undefined {
  const found = check(root, { above: [], skips });
  return found && `${found.keys.reduceRight(memberPath, 'value')} is ${found.what}`;
}
