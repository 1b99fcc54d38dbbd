// Telling values apart, whichever realm or installed copy made them.

// Registered symbols: parsed JSON cannot hold one, and every installed copy agrees on them.
export const CONTENT = Symbol.for('thunkhtml.content');
export const RAW = Symbol.for('thunkhtml.raw');
export const JSON_VALUE = Symbol.for('thunkhtml.json');
export const ORIGIN = Symbol.for('thunkhtml.origin');
export const SNIPPET = Symbol.for('thunkhtml.piece');
export const SEGMENT = Symbol.for('thunkhtml.segment');
export const JOINED = Symbol.for('thunkhtml.joined');
export const XML = Symbol.for('thunkhtml.xml');
export const ATTRS = Symbol.for('thunkhtml.attrs');

/** A value of ours that is neither pending nor able to change. Knowing it saves asking all the rest. */
export class Finished {}

/** Reads one of the brands above from any value. */
export const brand = <T>(value: unknown, key: symbol): T | undefined =>
  typeof value === 'object' && value ? (value as Record<symbol, T>)[key] : undefined;

export const isRaw = (value: unknown): boolean =>
  typeof value === 'object' && !!value && !!(value as { [RAW]?: boolean })[RAW];

export const isXml = (value: unknown): boolean => !!brand(value, XML);

export const isArray = Array.isArray as (value: unknown) => value is unknown[];

/** A primitive is neither pending nor able to change, so it needs no capturing. */
export const isPrimitive = (value: unknown): boolean =>
  typeof value === 'object' ? value === null : typeof value !== 'function';

export const isStringOrNumber = (value: unknown): value is string | number =>
  typeof value === 'string' || typeof value === 'number';

/** The values that write nothing, as `${on && x}` gives. */
export const isNothing = (value: unknown): boolean => value == null || typeof value === 'boolean';

/** What `join` gives: a list whose items already have their separators. */
export const isJoined = (value: unknown[]): boolean => JOINED in value;

/** As in `Date`, `Map` or `Object`. */
export const typeName = (value: unknown): string =>
  Object.prototype.toString.call(value).slice('[object '.length, -1);
