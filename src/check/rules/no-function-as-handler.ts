// In JSX, `onclick={() => remove(id)}` runs in the browser. In a hole it runs on the server.
import type { Node } from 'estree';
import { isAnyRenderable, unwrap } from '../code/by-type.js';
import { rangeOf } from '../code/file.js';
import { origins } from '../code/outcomes.js';
import { isFunction, valueOf } from '../code/scope.js';
import { DEEP, wrapped } from '../code/syntax.js';
import type { ValueType } from '../code/types.js';
import { type AttributeUse, attributeUses } from '../code/uses.js';
import { kindsOf } from '../code/values.js';
import type { Problem } from '../finding.js';
import { attributeInfo } from '../html/index.js';
import type { Finder } from './rule.js';

function branchesOf(node: Node): Node[] {
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].flatMap(branchesOf);
  if (node.type === 'LogicalExpression')
    return [...(node.operator === '&&' ? [] : [node.left]), node.right].flatMap(branchesOf);
  return wrapped(node) ? branchesOf(wrapped(node)!) : [node];
}

/** What a value returns, if it is a function. */
function resultsOf(node: Node): ValueType[] | undefined {
  const types = kindsOf(node);
  const functions = types.filter(({ kind }) => kind === 'function');
  if (functions.length > 0) return isAnyRenderable(types) ? undefined : unwrap(functions);
  if (!isFunction(valueOf(node) ?? node)) return;
  return origins(DEEP, node).flatMap((result) =>
    result.type === 'AssignmentExpression' ? [] : unwrap(kindsOf(result)),
  );
}

function inHandler({ element, name, expression, kind }: AttributeUse): Problem[] {
  // `onboarded` only looks like a handler.
  if (!kind.handler || (/^on/i.test(name) && !attributeInfo(element, name))) return [];
  // For Datastar and hyperscript a string is code too.
  const takesStrings = kind.holds === 'loose script' || kind.holds === 'hyperscript';
  // `raw` gives the same type as `html`.
  const mayBeCode = ({ kind }: ValueType) =>
    kind === 'branded' || kind === 'any' || (takesStrings && kind === 'string');
  return branchesOf(expression)
    .filter((node) => resultsOf(node)?.some(mayBeCode) === false)
    .map((node) => ({
      rule: 'no-function-as-handler',
      message: `This function runs on the server while the page is rendered, not in the browser. Write the browser's code in the attribute, as in ${name}="remove(\${id})", or return js\`…\`.`,
      range: rangeOf(node),
    }));
}

export const noFunctionAsHandler: Finder = (file) => attributeUses(file).flatMap(inHandler);
