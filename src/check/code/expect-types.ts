// Lets the compiler give most of a file's types in one answer.
import type { Node } from 'estree';
import { conditionsIn } from './conditions.js';
import type { CodeFile } from './file.js';
import { outcomes } from './outcomes.js';
import { DEEP } from './syntax.js';
import { templatesOf } from './templates.js';
import { attributeUses } from './uses.js';

const NEEDS_TYPE = /^(?:Identifier|(?:Member|Call)Expression)$/;

/** Tells the compiler which types the rules are about to ask for: those of values and of conditions. */
export function expectTypes(file: CodeFile): void {
  const values = [
    ...templatesOf(file).flatMap(({ node }): Node[] => node.quasi.expressions),
    ...attributeUses(file).flatMap(({ property }) => property?.value ?? []),
  ].flatMap((node) => outcomes(DEEP, node));
  file.types?.expect([
    ...values.filter(({ type }) => NEEDS_TYPE.test(type)),
    ...conditionsIn(file),
  ]);
}
