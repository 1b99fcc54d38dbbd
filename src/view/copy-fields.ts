// How the fields that a view is given become its own.
import { typeName } from '../value/kind.js';
import { classMembers } from '../value/members.js';
import { markHandled } from '../value/promise.js';

export type FieldMap = Record<PropertyKey, unknown>;

/** Assignment would take `__proto__` for the prototype. */
export function setField(fields: FieldMap, key: PropertyKey, value: unknown): void {
  markHandled(value);
  if (key !== '__proto__') fields[key] = value;
  else
    Object.defineProperty(fields, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
}

/** The thunks that stand for a class's methods. A spread of the record must not call `save()`. */
export const methods = new WeakSet<object>();

/** A thunk that reads a member of its instance. If that is a function, it is a thunk in turn. */
const reading =
  (instance: FieldMap, key: PropertyKey) =>
  (...args: unknown[]): unknown => {
    const member = instance[key];
    return typeof member === 'function' ? Reflect.apply(member, instance, args) : member;
  };

// It saves making a descriptor for each field.
const { __lookupGetter__: getterOf } = Object.prototype as {
  __lookupGetter__(this: object, key: PropertyKey): unknown;
};

function copyOwn(into: FieldMap, given: FieldMap, key: PropertyKey): void {
  setField(into, key, getterOf.call(given, key) ? reading(given, key) : given[key]);
}

/** Copies values and thunks. A getter, or a method of a class, becomes a thunk. */
export function copyFields(into: FieldMap, fields: unknown): FieldMap {
  const isPromise = typeName(fields) === 'Promise';
  if (typeof fields !== 'object' || !fields || Array.isArray(fields) || isPromise)
    throw new TypeError(
      `fields are an object of values and thunks, as in { title: 'Home' }, not this ${typeName(fields)}`,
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

/** The same fields for users to change, so that a promise is seen as it is assigned. */
export const watched = (fields: FieldMap): FieldMap => new Proxy(fields, ASSIGNMENTS);
