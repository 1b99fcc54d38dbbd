// What kind of value an expression has. Its syntax often shows that, also where there is no compiler.
import type { Node } from 'estree';
import { typeOf, unwrap } from './by-type.js';
import { origins } from './outcomes.js';
import { isFunction, valueOf } from './scope.js';
import { writtenAs } from './strings.js';
import { DEEP, exportOf, isGlobalCall, methodCall, nameOf, wrapped } from './syntax.js';
import type { ValueType } from './types.js';

const COMPARISON = /^(?:[!=]==?|[<>]=?|in|instanceof)$/;
const SIZES = ['length', 'size'];
const BRANDS = ['css', 'html', 'js', 'uri'];

const promise: ValueType = { kind: 'promise', inner: () => [{ kind: 'any' }] };

function bySyntax(node: Node): ValueType | undefined {
  const written = writtenAs(node);
  if (written) {
    const [value, ...others] = written.chunks;
    return others.length > 0 ? { kind: 'string' } : { kind: 'string', value: value! };
  }
  if (node.type === 'Literal') {
    const { value } = node;
    if (typeof value === 'number') return { kind: 'number', value };
    if (typeof value === 'boolean') return { kind: 'boolean', value };
    return value === null ? { kind: 'nullish' } : undefined;
  }
  const isTest =
    (node.type === 'BinaryExpression' && COMPARISON.test(node.operator)) ||
    (node.type === 'UnaryExpression' && node.operator === '!');
  if (isTest || isGlobalCall(node, 'Boolean')) return { kind: 'boolean' };
  if (isGlobalCall(node, 'String')) return { kind: 'string' };
  if (node.type === 'TaggedTemplateExpression') {
    const brand = exportOf(DEEP, node.tag);
    if (brand && BRANDS.includes(brand)) return { kind: 'branded', brand };
  }
}

/** `a.length` of `a?.length`. */
export function sizeIn(node: Node): Node | undefined {
  const member = wrapped(node) ?? node;
  const name = member.type === 'MemberExpression' && nameOf(member.property, member.computed);
  return name && SIZES.includes(name) ? member : undefined;
}

const isAsync = (node: Node | undefined) => {
  const value = node && (valueOf(node) ?? node);
  return isFunction(value) && !!value.async && !value.generator;
};

/** What is likely from the names alone. The compiler knows better, where it knows anything. */
function guess(node: Node): ValueType {
  const value = valueOf(node) ?? node;
  const size = sizeIn(value);
  if (size?.type === 'MemberExpression' && nameOf(size.property) === 'length')
    return { kind: 'number' };
  if (value.type === 'CallExpression' && isAsync(value.callee)) return promise;
  const member = methodCall(value);
  if (member?.method === 'map' && isAsync(member.call.arguments[0]))
    return { kind: 'list', inner: () => [promise] };
  return bySyntax(value) ?? { kind: 'any' };
}

/** The members of an expression's type. It is `any` if nothing is known. */
export function kindsOf(node: Node): readonly ValueType[] {
  const shown = bySyntax(node);
  if (shown) return [shown];
  const types = typeOf(node);
  return types.some(({ kind }) => kind !== 'any') ? types : [guess(node)];
}

/** The same once promises have resolved and functions have run, as in a hole. */
export function settledKindsOf(node: Node): readonly ValueType[] {
  const types = unwrap(kindsOf(node), ['promise', 'function']);
  if (!types.some((type) => type.kind === 'any' || (type.kind === 'string' && !('value' in type))))
    return types;
  // A helper that is declared to return `string` may return only a few literals.
  const shown = origins(DEEP, node).map(bySyntax);
  return shown.length > 0 && shown.every(Boolean) ? (shown as ValueType[]) : types;
}
