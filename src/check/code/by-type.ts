// What an expression may give, by its type.
import type { Node } from 'estree';
import { fileOf } from './file.js';
import type { ValueType } from './types.js';

/** It is empty where there is no compiler to ask. */
export const typeOf = (node: Node): readonly ValueType[] => fileOf(node).types?.typeOf(node) ?? [];

type Container = 'promise' | 'function' | 'list';
const MAX_DEPTH = 6;

/** Replaces the members of these kinds with what they give. */
export function unwrap(
  types: readonly ValueType[],
  kinds: readonly Container[] = ['promise', 'function', 'list'],
): ValueType[] {
  const found = new Set<ValueType>();
  const seen = new Set<ValueType>();
  function add(type: ValueType, depth: number): void {
    if (seen.has(type)) return;
    seen.add(type);
    if (!('inner' in type) || !kinds.includes(type.kind)) found.add(type);
    else if (depth < MAX_DEPTH) for (const inner of type.inner()) add(inner, depth + 1);
  }
  for (const type of types) add(type, 0);
  return [...found];
}

/** `Renderable` and the like include every kind of value, so they are no sign of any one of them. */
export const isAnyRenderable = (types: readonly ValueType[]): boolean =>
  types.some((type) => type.kind === 'branded' && !type.brand);

/** The strings that an expression may give. `undefined` among them stands for any string. */
export function stringsByType(node: Node): (string | undefined)[] {
  if (isAnyRenderable(typeOf(node))) return [];
  const types = unwrap(typeOf(node));
  if (isAnyRenderable(types)) return [];
  return types.flatMap((type) => (type.kind === 'string' ? [type.value] : []));
}

/** Whether an expression gives a fragment, or a list of them. */
export const isFragmentByType = (node: Node): boolean =>
  unwrap(typeOf(node)).some(
    (type) => type.kind === 'branded' && (type.brand === 'html' || type.brand === 'view'),
  );
