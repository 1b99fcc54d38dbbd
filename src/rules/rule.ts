// What the policy gives a site, and the plan keeps.
import type { Content } from '../engine/place.js';
import type { Tag } from '../scan/site.js';
import type { Source } from '../value/hole.js';

export type Values = readonly unknown[];

/** All of a site's text, where it is not the usual frame around a value: a bare or absent attribute. */
export class Unframed {
  constructor(readonly text: string) {}
}

export type WritePrimitive = (value: string | number) => string | Unframed;

/** Writes one site. Its values have resolved, and the first is `values[at]`. */
export interface Rule {
  /** The frame: the text before and after what `write` returns. */
  readonly open: string;
  readonly close: string;
  write(values: Values, at: number): string | Unframed;
  /** If the site has one hole: what `write` does with a string or a number, for the plan to call. */
  readonly writePrimitive?: WritePrimitive | undefined;
  /**
   * If a hole's value was a function: is given what that returned, and gives the value to write.
   * `hole` counts the site's holes. See `positions/handler.ts`.
   */
  readonly checkResult?: ((result: unknown, hole: number) => unknown) | undefined;
}

/** The rule for text, which alone can write a value piece by piece as it resolves. */
export interface StreamingRule {
  readonly streams: true;
  readonly open: '';
  readonly close: '';
  write(values: Values, at: number): Content;
}

export const frameless = (write: Rule['write']): Rule => ({ open: '', close: '', write });

/** A site's whole text. */
export function writeFramed(rule: Rule, values: Values, at: number): string {
  const written = rule.write(values, at);
  return typeof written === 'string' ? rule.open + written + rule.close : written.text;
}

/** `called` has the indexes of the values that were returned by a function. */
export type WriteTemplate = (values: Values, called?: readonly number[]) => string;

/** Makes the writer for a template in a template: a `srcdoc`, or with `tag` a fragment of attributes. */
export type Compile = (source: Source, tag?: Tag) => WriteTemplate;
