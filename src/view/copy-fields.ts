// Copies the fields that are passed to a view, and turns getters and methods into thunks.
import { defineOwn } from '../value/define-own.js';
import { describeValue } from '../value/describe.js';
import { typeName } from '../value/kind.js';
import { classMembers } from '../value/members.js';
import { isThenable, markHandled } from '../value/promise.js';

export type FieldMap = Record<PropertyKey, unknown>;

/** Plain assignment to `__proto__` would change the prototype. */
export function setField(fields: FieldMap, key: PropertyKey, value: unknown): void {
  markHandled(value);
  if (key !== '__proto__') fields[key] = value;
  else defineOwn(fields, key, value);
}

/** The thunks that call a class's methods. A spread of the record must not call `save()`. */
export const methods = new WeakSet<object>();

/** A thunk that reads a member of its instance. If that is a function, it is a thunk in turn. */
const reading =
  (instance: FieldMap, key: PropertyKey) =>
  (...args: unknown[]): unknown => {
    const member = instance[key];
    return typeof member === 'function' ? Reflect.apply(member, instance, args) : member;
  };

// Unlike `getOwnPropertyDescriptor`, it allocates nothing.
const { __lookupGetter__: getterOf } = Object.prototype as {
  __lookupGetter__(this: object, key: PropertyKey): unknown;
};

function copyOwn(into: FieldMap, given: FieldMap, key: PropertyKey): void {
  setField(into, key, getterOf.call(given, key) ? reading(given, key) : given[key]);
}

/** Copies values and thunks. A getter, or a method of a class, becomes a thunk. */
export function copyFields(into: FieldMap, fields: unknown): FieldMap {
  const isPromise = isThenable(fields) && typeName(fields) === 'Promise';
  if (typeof fields !== 'object' || !fields || Array.isArray(fields) || isPromise)
    throw new TypeError(
      `the fields of a view must be an object, but received ${describeValue(fields)}. ${isPromise ? 'Await the promise first.' : "Pass values and thunks by name, as in { title: 'Home' }."}`,
    );
  const given = fields as FieldMap;
  for (const key of Object.keys(given)) copyOwn(into, given, key);
  for (const key of Object.getOwnPropertySymbols(given))
    if (Object.prototype.propertyIsEnumerable.call(given, key)) copyOwn(into, given, key);
  for (const { key, isGetter } of classMembers(given)) {
    const thunk = reading(given, key);
    if (!isGetter) methods.add(thunk);
    setField(into, key, thunk);
  }
  return into;
}

const ASSIGNMENTS: ProxyHandler<FieldMap> = {
  defineProperty(fields, key, descriptor) {
    markHandled(descriptor.value);
    return Reflect.defineProperty(fields, key, descriptor);
  },
};

/** The fields as users see them. A promise that they assign is marked as handled at once. */
export const watched = (fields: FieldMap): FieldMap => new Proxy(fields, ASSIGNMENTS);
