// Encoding by hand where the hole's position encodes anyway.
import type { CallExpression, Node } from 'estree';
import { segment } from '../../tags/languages.js';
import { json } from '../../value/json.js';
import { whereFrom } from '../code/elsewhere.js';
import { codeOf, rangeOf } from '../code/file.js';
import { type Edits, fixWith, replace, suggest, withCallee } from '../code/fixes.js';
import { type Hole, planOf } from '../code/holes.js';
import { origins, outcomes, sources } from '../code/outcomes.js';
import { valueOf } from '../code/scope.js';
import { writtenAs } from '../code/strings.js';
import { type Context, isGlobal, isGlobalCall, isStringify } from '../code/syntax.js';
import { methodCall, nameOf } from '../code/syntax.js';
import type { TemplateInCode } from '../code/templates.js';
import { typeOf } from '../code/by-type.js';
import type { Check, Report } from './rule.js';

type Advice = Omit<Report, 'range'>;

// All that a path or a query might keep, and a letter that is encoded in both.
const PROBE = '\xff/=&%';

const writes = (hole: Hole, value: unknown, text: string) =>
  !!hole.trial(value).result?.includes(text);

const encodesAgain = (hole: Hole) => writes(hole, '\xff%', '%C3%BF%25');

/** Whether a value comes out as `encodeURIComponent` would have left it. */
const encodesFully = (hole: Hole, value: unknown) => writes(hole, value, encodeURIComponent(PROBE));

const NEED_NO_PARENTHESES = ['Identifier', 'MemberExpression', 'CallExpression'];

function withoutCall(hole: Hole, call: CallExpression): Edits {
  const argument = call.arguments[0]!;
  const isBare = call === hole.expression || NEED_NO_PARENTHESES.includes(argument.type);
  return [replace(call, isBare ? codeOf(argument) : `(${codeOf(argument)})`)];
}

// `JSON.parse(${JSON.stringify(x)})` does want a string.
const PARSED_AGAIN = /JSON\.parse\(\s*$/;

/** Only in code do a string and the JSON that it holds come out differently. */
function quotesJson(hole: Hole): boolean {
  const asData = hole.trial(json([1])).result;
  return (
    !!asData?.includes('[1]') &&
    hole.trial('[1]').result !== asData &&
    !PARSED_AGAIN.test(hole.before)
  );
}

const HTML_ESCAPERS = ['escapeHtml', 'escapeHTML', 'htmlEscape'];
const PASS_PLAIN = 'Pass the plain value.';

const encodedTwice = (name: string, advice: string) =>
  `This hole is percent-encoded anyway, so ${name} encodes the value twice. ${advice}`;

function inCall(
  context: Context,
  template: TemplateInCode,
  hole: Hole,
  call: CallExpression,
): Advice | undefined {
  const { callee, arguments: given } = call;
  if (given.length === 0) return;
  const using = (name: string) => fixWith(`Use ${name}(…).`, withCallee(template, name, callee));
  const offer = (message: string): Advice => ({
    message,
    suggestions: suggest(PASS_PLAIN, withoutCall(hole, call)),
  });

  if (isStringify(call) && quotesJson(hole))
    return {
      message:
        'A string is quoted when it is written into a script, so JSON.stringify encodes the value twice. Use json(value).',
      fix: given.length === 1 ? using('json') : undefined,
    };

  if (isGlobal(callee, 'encodeURIComponent') && encodesAgain(hole)) {
    const message = encodedTwice('encodeURIComponent', PASS_PLAIN);
    if (encodesFully(hole, PROBE))
      return { message, fix: fixWith(PASS_PLAIN, withoutCall(hole, call)) };
    if (!encodesFully(hole, segment(PROBE))) return offer(message);
    const fix = using('segment');
    return { message: encodedTwice('encodeURIComponent', 'Use segment(value).'), fix };
  }
  if (!context.deep) return;

  // In a feed's text, escaped HTML is escaped once more on purpose.
  const isEscaper = template.tag === 'html' && HTML_ESCAPERS.includes(nameOf(callee) ?? '');
  if (isEscaper && writes(hole, '&lt;', '&amp;lt;'))
    return offer(`This hole is escaped anyway, so its text would be escaped twice. ${PASS_PLAIN}`);

  // It leaves `?`, `&` and `#`, so its author may have meant more than one part of a URL.
  if (isGlobal(callee, 'encodeURI') && encodesAgain(hole))
    return offer(encodedTwice('encodeURI', PASS_PLAIN));
}

function isSearchParams(node: Node): boolean {
  const value = valueOf(node) ?? node;
  if (value.type === 'NewExpression') return isGlobal(value.callee, 'URLSearchParams');
  return typeOf(node).some((type) => type.kind === 'object' && type.name === 'URLSearchParams');
}

function isQueryString(node: Node): boolean {
  const member = methodCall(node);
  return member?.method === 'toString' && isSearchParams(member.object);
}

/** A string such as `/tags/${encodeURIComponent(tag)}`, in which some part is percent-encoded. */
function hasEncodedPart(context: Context, node: Node): boolean {
  const isEncoded = (part: Node) => isGlobalCall(part, 'encodeURIComponent') || isQueryString(part);
  return !!writtenAs(node)?.expressions.some(
    (part) => isSearchParams(part) || origins(context, part).some(isEncoded),
  );
}

function inString(context: Context, hole: Hole, node: Node): Advice | undefined {
  // After `next=`, a whole URL is one value, and has to be encoded again.
  if (
    hole.language !== 'uri' ||
    hole.before
      .split(/[?&"'\s]/)
      .at(-1)!
      .includes('=')
  )
    return;
  const isQuery = isQueryString(node);
  if ((!isQuery && !hasEncodedPart(context, node)) || !encodesAgain(hole)) return;
  const advice = isQuery
    ? 'Pass the URLSearchParams itself, without toString().'
    : 'Build it with uri`…` from the plain values.';
  return {
    message: `This string is already percent-encoded, and is encoded again here. ${advice}`,
  };
}

function inOutcome(context: Context, template: TemplateInCode, hole: Hole, node: Node): Report[] {
  const range = rangeOf(node);
  const adviceFor = (source: Node) =>
    (source.type === 'CallExpression' ? inCall(context, template, hole, source) : undefined) ??
    (context.deep ? inString(context, hole, source) : undefined);
  const direct = adviceFor(node);
  if (direct) return [{ ...direct, range }];
  // A constant or a function may have other uses, which need the encoding. So there is no fix.
  return sources(context, node).flatMap((source) => {
    const found = source === node ? undefined : adviceFor(source);
    return found ? { range, message: found.message + whereFrom(source, node) } : [];
  });
}

export const noDoubleEncoding: Check = {
  inTemplate: (context, template) =>
    planOf(context, template)
      .holes // Release 0.2 did not encode URLs in conditional comments, and an error rule must not grow.
      .filter(({ position }) => context.deep || position !== 'comment')
      .flatMap((hole) =>
        outcomes(context, hole.expression).flatMap((node) =>
          inOutcome(context, template, hole, node),
        ),
      ),
};
