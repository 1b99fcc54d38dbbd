import { memberPath } from '../value/json-check.js';
import { typeName } from '../value/kind.js';

type Members = Record<PropertyKey, unknown>;

const isObject = (value: unknown): value is Members => typeof value === 'object' && value !== null;

/** Plain objects of any realm, and ones with no prototype, are all `Object`. */
const className = (value: object) =>
  (Object.getPrototypeOf(value) as object | null)?.constructor?.name ?? 'Object';

function describe(value: unknown): string {
  if (isObject(value)) return `a${/^[AEIO]/.test(className(value)) ? 'n' : ''} ${className(value)}`;
  if (typeof value === 'string')
    return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  return Object.is(value, -0) ? '-0' : String(value);
}

const keysOf = (value: object) =>
  Reflect.ownKeys(value).filter((key) => Object.prototype.propertyIsEnumerable.call(value, key));

const own = (value: Members, key: PropertyKey) =>
  Object.hasOwn(value, key) ? value[key] : undefined;

/** Says where a value first differs from what was read back. An `undefined` property counts as absent. */
export function findDifference(value: unknown, back: unknown, path = 'value'): string | undefined {
  if (Object.is(value, back)) return;
  const differs = () => `${path} is ${describe(value)} and would be read back as ${describe(back)}`;
  if (!isObject(value) || !isObject(back) || className(value) !== className(back)) return differs();
  // A schema may revive a Date or a URL, whose state is not in its properties.
  if (!/^(Object|Array)$/.test(typeName(value)))
    return JSON.stringify(value) === JSON.stringify(back) ? undefined : differs();
  for (const key of new Set([...keysOf(value), ...keysOf(back)])) {
    if (Object.is(own(value, key), own(back, key))) continue;
    const index = Array.isArray(value) && typeof key === 'string' && /^\d+$/.test(key);
    const found = findDifference(
      own(value, key),
      own(back, key),
      memberPath(path, index ? Number(key) : key),
    );
    if (found) return found;
  }
}
