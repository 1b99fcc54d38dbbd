// A hole waits for a promise, but not for one that was turned into "[object Promise]" before.
import type { CallExpression, Node } from 'estree';
import { isAnyRenderable, unwrap } from '../code/by-type.js';
import { isElsewhere, whereFrom } from '../code/elsewhere.js';
import { rangeOf } from '../code/file.js';
import { origins, outcomes } from '../code/outcomes.js';
import { writtenAs } from '../code/strings.js';
import { DEEP, isGlobalCall, isStringify, methodCall } from '../code/syntax.js';
import { templatesOf } from '../code/templates.js';
import { attributeUses } from '../code/uses.js';
import { kindsOf } from '../code/values.js';
import type { Problem } from '../finding.js';
import type { Finder } from './rule.js';

const CONVERSIONS = ['String', 'encodeURI', 'encodeURIComponent'];

/** The values that an expression turns into a string. */
function convertedBy(node: Node): readonly Node[] {
  const member = methodCall(node);
  if (member?.method === 'join' || member?.method === 'toString') return [member.object];
  if (isStringify(node) || CONVERSIONS.some((name) => isGlobalCall(node, name)))
    return (node as CallExpression).arguments.slice(0, 1);
  if (node.type === 'BinaryExpression' && node.operator === '+') return [node.left, node.right];
  return writtenAs(node)?.expressions ?? [];
}

const promisesIn = (node: Node): Node[] =>
  convertedBy(node).flatMap((part) => {
    const types = unwrap(kindsOf(part), ['list']);
    const isPromise = !isAnyRenderable(types) && types.some(({ kind }) => kind === 'promise');
    return isPromise ? [part] : promisesIn(part);
  });

const MESSAGE =
  'A promise is turned into a string here, so the page gets "[object Promise]" or "{}" instead of its result. Await it, or put the promise itself in a hole.';

const inOutcome = (use: Node): Problem[] =>
  origins(DEEP, use)
    .flatMap(promisesIn)
    .map((promise) => ({
      rule: 'no-promise-as-string',
      message: MESSAGE + whereFrom(promise, use),
      range: rangeOf(isElsewhere(promise, use) ? use : promise),
    }));

export const noPromiseAsString: Finder = (file) =>
  [
    ...templatesOf(file).flatMap(({ node }): Node[] => node.quasi.expressions),
    ...attributeUses(file).flatMap(({ property }) => property?.value ?? []),
  ]
    .flatMap((expression) => outcomes(DEEP, expression))
    .flatMap(inOutcome);
