// A slot's `add` and `set` return a fragment, and do nothing until that fragment is rendered.
import type { CallExpression, Node } from 'estree';
import { isFragmentByType, typeOf } from '../code/by-type.js';
import { codeOf, parentOf, rangeOf } from '../code/file.js';
import { valueOf } from '../code/scope.js';
import { DEEP, isCallOf, methodCall, wrapped } from '../code/syntax.js';
import type { Finder } from './rule.js';

function isDropped(node: Node): boolean {
  const parent = parentOf(node);
  switch (parent.type) {
    case 'ExpressionStatement':
      return true;
    case 'LogicalExpression':
    case 'ConditionalExpression':
    case 'AwaitExpression':
      return isDropped(parent);
    case 'ArrowFunctionExpression':
      return methodCall(parentOf(parent))?.method === 'forEach';
    default:
      return !!wrapped(parent) && isDropped(parent);
  }
}

function isOfSlot(call: CallExpression, object: Node): boolean {
  const value = valueOf(object);
  if (value?.type === 'NewExpression') return false;
  if (value && isCallOf(DEEP, value, 'slot')) return true;
  const isSlot = typeOf(object).some((type) => type.kind === 'object' && type.name === 'Slot');
  return isSlot && isFragmentByType(call);
}

export const noUnusedSlotEntry: Finder = (file) =>
  file.nodes.CallExpression.flatMap((call) => {
    const { method, object } = methodCall(call) ?? {};
    if ((method !== 'add' && method !== 'set') || !isDropped(call) || !isOfSlot(call, object!))
      return [];
    const callee = codeOf(call.callee).replace(/\s+/g, '');
    return {
      rule: 'no-unused-slot-entry',
      message: `This call does nothing, because its result is dropped. Put it in a template, as in \${${callee}(…)}.`,
      range: rangeOf(call),
    };
  });
