// The error for a value that has no single right text, with the advice that fits its kind.
import { typeName } from './kind.js';
import { badValue, FIX_FOR_OBJECT } from './template-error.js';

const ADVICE: Readonly<Record<string, string>> = {
  Date: 'Format it first, for example with date.toISOString() or Intl.DateTimeFormat.',
  Error: 'Pass its message, or a text of your own.',
  Symbol: 'Pass a string instead, such as its description.',
};
const FOR_BYTES = 'Decode the bytes to a string first, or encode them as base64.';
const FOR_PRINTABLE = 'Convert it with String(value), or pass one of its properties.';

function adviceFor(value: unknown, type: string): string {
  if (Object.hasOwn(ADVICE, type)) return ADVICE[type]!;
  if (ArrayBuffer.isView(value) || type === 'ArrayBuffer') return FOR_BYTES;
  const { toString } = value as { toString?: unknown };
  // Another realm has an `Object.prototype` of its own, whose prototype is null too.
  const prototype: unknown = Object.getPrototypeOf(value);
  const isInstance = prototype !== null && Object.getPrototypeOf(prototype) !== null;
  return isInstance && toString !== Object.prototype.toString ? FOR_PRINTABLE : FIX_FOR_OBJECT;
}

export function cannotInterpolate(value: unknown): TypeError {
  const type = typeName(value);
  const what = type === 'Object' ? 'object' : type;
  return badValue(`cannot interpolate this ${what}`, adviceFor(value, type), value);
}
