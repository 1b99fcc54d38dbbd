// Encoding by hand where the hole's position encodes anyway.
import type { Rule } from 'eslint';
import type { CallExpression, Node } from 'estree';
import { segment } from '../../tags/languages.js';
import { json } from '../../value/json.js';
import { withCallee } from '../code/fixes.js';
import { outcomes } from '../code/outcomes.js';
import type { Check, Finding } from './rule.js';
import { type Context, isGlobal, isStringify, nameOf } from '../code/syntax.js';
import type { Hole, Template } from '../code/holes.js';

// All that a path or a query might keep, and a letter that is encoded in both.
const PROBE = '\xff/=&%';

const writes = (hole: Hole, value: unknown, text: string) =>
  !!hole.trial(value).result?.includes(text);

const encodesAgain = (hole: Hole) => writes(hole, '\xff%', '%C3%BF%25');

/** Whether a value comes out as `encodeURIComponent` would have left it. */
const encodesFully = (hole: Hole, value: unknown) => writes(hole, value, encodeURIComponent(PROBE));

const NEED_NO_PARENTHESES = ['Identifier', 'MemberExpression', 'CallExpression'];

function withoutCall({ sourceCode }: Context, hole: Hole, call: CallExpression): Rule.ReportFixer {
  const argument = call.arguments[0]!;
  const text = sourceCode.getText(argument);
  const isBare = call === hole.expression || NEED_NO_PARENTHESES.includes(argument.type);
  return (fixer) => fixer.replaceText(call, isBare ? text : `(${text})`);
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

function inCall(
  context: Context,
  template: Template,
  hole: Hole,
  call: CallExpression,
): Omit<Finding, 'at'> | undefined {
  const { callee, arguments: given } = call;
  if (given.length === 0) return;
  const using = (exported: string) => withCallee(context, template, exported, callee);
  const unwrap = withoutCall(context, hole, call);

  if (isStringify(context, call) && quotesJson(hole))
    return { messageId: 'json', fix: given.length === 1 ? using('json') : null };

  if (isGlobal(context, callee, 'encodeURIComponent') && encodesAgain(hole)) {
    const data = { name: 'encodeURIComponent' };
    if (encodesFully(hole, PROBE)) return { messageId: 'uri', data, fix: unwrap };
    if (encodesFully(hole, segment(PROBE))) return { messageId: 'segment', fix: using('segment') };
    return { messageId: 'uri', data, suggest: [{ messageId: 'unwrap', fix: unwrap }] };
  }

  // In a feed's text, escaped HTML is escaped once more on purpose.
  const isEscaper = template.name === 'html' && HTML_ESCAPERS.includes(nameOf(callee) ?? '');
  if (context.deep && isEscaper && writes(hole, '&lt;', '&amp;lt;'))
    return { messageId: 'html', suggest: [{ messageId: 'unwrap', fix: unwrap }] };

  // It leaves `?`, `&` and `#`, so its author may have meant more than one part of a URL.
  if (context.deep && isGlobal(context, callee, 'encodeURI') && encodesAgain(hole))
    return {
      messageId: 'uri',
      data: { name: 'encodeURI' },
      suggest: [{ messageId: 'unwrap', fix: unwrap }],
    };
}

function inOutcome(context: Context, template: Template, hole: Hole, node: Node): Finding[] {
  return outcomes(context, node, context.deep).flatMap((source) => {
    const found = source.type === 'CallExpression' && inCall(context, template, hole, source);
    if (!found) return [];
    // A constant may have other uses, which need the encoding.
    return source === node
      ? { ...found, at: node }
      : { ...found, at: node, fix: null, suggest: null };
  });
}

export const noDoubleEncoding: Check = {
  messages: {
    uri: 'This hole is percent-encoded anyway, so {{name}} encodes it twice. Pass the plain value.',
    segment:
      'This hole is percent-encoded anyway, so encodeURIComponent encodes it twice. Use segment(value).',
    json: 'In a script a string is written as a string, so JSON.stringify encodes it twice. Use json(value).',
    html: 'This hole is escaped anyway, so its text would be escaped twice. Pass the plain value.',
    unwrap: 'Pass the plain value.',
  },
  inTemplate: (context, template) =>
    template.holes.flatMap((hole) =>
      outcomes(context, hole.expression).flatMap((node) =>
        inOutcome(context, template, hole, node),
      ),
    ),
};
