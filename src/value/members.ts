// The members that an object has from its class, which a spread would leave behind.

export interface Member {
  key: string;
  isGetter: boolean;
}

// The language calls these by itself, so they are never fields.
const PROTOCOL = ['constructor', 'then', 'toJSON', 'toString', 'valueOf'];

/** Whether it is the `Object.prototype` of some realm, or none. */
const isLast = (prototype: object | null) =>
  !prototype || prototype === Object.prototype || Object.hasOwn(prototype, 'isPrototypeOf');

const NONE: readonly Member[] = [];

export function classMembers(object: object): readonly Member[] {
  let prototype = Object.getPrototypeOf(object) as object | null;
  if (isLast(prototype)) return NONE;
  const members: Member[] = [];
  const seen = new Set([...PROTOCOL, ...Object.getOwnPropertyNames(object)]);
  for (; !isLast(prototype); prototype = Object.getPrototypeOf(prototype) as object | null)
    for (const [key, { get, value }] of Object.entries(
      Object.getOwnPropertyDescriptors(prototype),
    )) {
      if (!seen.has(key) && (get || typeof value === 'function'))
        members.push({ key, isGetter: !!get });
      seen.add(key);
    }
  return members;
}
