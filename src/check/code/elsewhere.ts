// Says where a value was made, for a report at the hole that receives it.
import { basename } from 'node:path';
import type { Node } from 'estree';
import { fileOf, rangeOf } from './file.js';

export const isElsewhere = (origin: Node, use: Node): boolean => fileOf(origin) !== fileOf(use);

/** A sentence to append, such as " It comes from badge.ts:12.", if the origin is in another file. */
export function whereFrom(origin: Node | undefined, use: Node): string {
  if (!origin || !isElsewhere(origin, use)) return '';
  const { path, text } = fileOf(origin);
  const line = text.slice(0, rangeOf(origin)[0]).split('\n').length;
  return ` It comes from ${basename(path)}:${line}.`;
}
