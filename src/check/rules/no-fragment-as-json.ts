// A framework takes a view or a fragment for any other object, and sends it as JSON.
import type { CallExpression, Node } from 'estree';
import { unwrap } from '../code/by-type.js';
import { type CodeFile, fileOf, rangeOf } from '../code/file.js';
import { outcomes } from '../code/outcomes.js';
import { isFunction } from '../code/scope.js';
import { DEEP, methodCall, nameOf } from '../code/syntax.js';
import { kindsOf } from '../code/values.js';
import type { Problem } from '../finding.js';
import type { Finder } from './rule.js';

interface Framework {
  readonly name: string;
  /** The folder of its declarations. A method of the same name from elsewhere may render the page. */
  readonly folder: string;
  readonly advice: string;
}

const EXPRESS: Framework = {
  name: 'Express',
  folder: '/node_modules/@types/express-serve-static-core/',
  advice: 'send(res, page) from thunkhtml/node',
};
const KOA: Framework = {
  name: 'Koa',
  folder: '/node_modules/@types/koa/',
  advice: 'send(ctx.res, page) from thunkhtml/node',
};
const FASTIFY: Framework = {
  name: 'Fastify',
  folder: '/node_modules/fastify/',
  advice: 'send(reply, page) from thunkhtml/fastify',
};

/** A value that is given to a member, which may be that of one of these frameworks. */
interface Sending {
  readonly member: Node;
  readonly value: Node | undefined;
  readonly frameworks: readonly Framework[];
}

const ROUTE_METHODS = ['get', 'post', 'put', 'patch', 'delete', 'all'];

function inCall(call: CallExpression): Sending[] {
  const method = methodCall(call)?.method ?? '';
  const sending = { member: call.callee, value: call.arguments[0] };
  if (method === 'send') return [{ ...sending, frameworks: [EXPRESS, FASTIFY] }];
  if (method === 'json' || method === 'jsonp') return [{ ...sending, frameworks: [EXPRESS] }];
  // Fastify sends what a handler returns.
  const handler = call.arguments.at(-1);
  if (!ROUTE_METHODS.includes(method) || !isFunction(handler)) return [];
  return [{ ...sending, value: handler, frameworks: [FASTIFY] }];
}

const sendingsIn = ({ nodes }: CodeFile): Sending[] => [
  ...nodes.CallExpression.flatMap(inCall),
  ...nodes.AssignmentExpression.flatMap(({ left, right }) =>
    left.type === 'MemberExpression' && nameOf(left.property, left.computed) === 'body'
      ? { member: left, value: right, frameworks: [KOA] }
      : [],
  ),
];

function isPage(node: Node): boolean {
  const types = unwrap(kindsOf(node), ['promise', 'list']).filter(({ kind }) => kind !== 'nullish');
  return (
    types.length > 0 &&
    types.every(
      (type) => type.kind === 'branded' && (type.brand === 'html' || type.brand === 'view'),
    )
  );
}

function inSending({ member, value, frameworks }: Sending): Problem[] {
  const given = value
    ? outcomes(DEEP, value).filter(({ type }) => type !== 'ObjectExpression')
    : [];
  if (given.length === 0) return [];
  const files = fileOf(member).types?.filesDeclaring(member) ?? [];
  const framework = frameworks.find(({ folder }) => files.some((file) => file.includes(folder)));
  if (!framework) return [];
  return given.filter(isPage).map((node) => ({
    rule: 'no-fragment-as-json',
    message: `${framework.name} does not render a view or a fragment, and treats it as JSON. Use ${framework.advice}.`,
    range: rangeOf(node),
  }));
}

export const noFragmentAsJson: Finder = (file) => sendingsIn(file).flatMap(inSending);
