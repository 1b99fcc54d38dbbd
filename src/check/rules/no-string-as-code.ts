// Strings that their author meant as part of a URL, a script or CSS. At run time they look like a
// user's, so they are encoded or blocked. In some client libraries' attributes the reverse holds.
import type { Rule } from 'eslint';
import { raw } from '../../value/raw.js';
import { inCallOf, withCallee, withTag } from '../code/fixes.js';
import type { Check, Finding } from './rule.js';
import { type GivenString, PLACEHOLDER, stringsGiven, tagged } from '../code/strings.js';
import { type Context, isStringify } from '../code/syntax.js';
import { attempt, type Hole, type Template, type Trial } from '../code/holes.js';

// `&sort=name`, `#top`, `/list?page=2`
const URL_SYNTAX = /^[?&#]|[?&][\w.[\]-]+=/;
// As strings, all of them are truthy.
const LITERALS = ['true', 'false', 'null', 'undefined', '[]', '{}'];
// `start();`, `count = 1`
const STATEMENT = /[(;=]/;
// `debug: true,`
const MEMBER = /^[\s,]*[\w$'"]+\s*:.*,\s*$|^\s*,\s*[\w$'"]+\s*:/;

/** One string in one hole. */
class Case {
  readonly text: string;
  readonly asString: Trial;
  /** What the hole would give for the same text as a piece of its language, if that would pass. */
  readonly asPiece: string | undefined;

  constructor(
    readonly context: Context,
    readonly template: Template,
    readonly hole: Hole,
    readonly given: GivenString,
  ) {
    const { language } = hole;
    this.text = given.chunks.join(PLACEHOLDER);
    this.asString = hole.trial(this.text);
    const piece = language && attempt(() => tagged(language, given.chunks)).result;
    const trial = piece ? hole.trial(piece) : {};
    this.asPiece = trial.blocked ? undefined : trial.result;
  }

  /** In a string of the script, or after `name=`, a piece is a string too. */
  get differsAsPiece(): boolean {
    return this.asPiece !== undefined && this.asPiece !== this.asString.result;
  }

  /** Outside its quotes, a string in a loose attribute is written as `raw` would be. */
  get isUnprotected(): boolean {
    const { hole } = this;
    return hole.isLoose && hole.trial(`'"\\`).result === hole.trial(raw(`'"\\`)).result;
  }

  offerTag(): Rule.SuggestionReportDescriptor[] {
    const { context, template, hole, given } = this;
    if (!given.written || !hole.language || this.asPiece === undefined) return [];
    const fix = withTag(context, template, hole.language, given.written);
    return [{ messageId: 'withTag', data: { tag: hole.language }, fix }];
  }

  offerJson(): Rule.SuggestionReportDescriptor[] {
    const { context, template } = this;
    const { node } = this.given;
    const fix =
      node.type === 'CallExpression' && node.arguments.length === 1 && isStringify(context, node)
        ? withCallee(context, template, 'json', node.callee)
        : inCallOf(context, template, 'json', node);
    return [{ messageId: 'asData', fix }];
  }

  /** Only a string with no value in it is all the author's own. */
  offerRaw(): Rule.SuggestionReportDescriptor[] {
    const { context, template, given } = this;
    if (given.written?.node !== given.node || given.chunks.length > 1) return [];
    return [{ messageId: 'asRaw', fix: inCallOf(context, template, 'raw', given.node) }];
  }

  offerValue(): Rule.SuggestionReportDescriptor[] {
    const { text, given } = this;
    if (given.written?.node !== given.node) return [];
    // A hole cannot hold an object.
    if (text === '{}') return this.offerTag();
    return [
      { messageId: 'asValue', data: { text }, fix: (fixer) => fixer.replaceText(given.node, text) },
    ];
  }
}

function judge(one: Case): Omit<Finding, 'at'> | undefined {
  const { hole, given, text, asString } = one;
  if (text === '' || asString.mistake) return;

  if (hole.language === 'uri' && URL_SYNTAX.test(text) && one.differsAsPiece)
    return { messageId: 'url', suggest: one.offerTag() };

  // The parts that are not known must not be what is blocked.
  if (
    asString.blocked &&
    hole.trial(given.chunks.join('')).blocked &&
    hole.trial(given.chunks.join('/')).blocked
  ) {
    const offers = one.offerTag();
    const suggest = offers.length > 0 ? offers : one.offerRaw();
    return { messageId: 'blocked', data: { fix: asString.blocked.fix }, suggest };
  }
  if (one.isUnprotected)
    return { messageId: 'loose', suggest: [...one.offerTag(), ...one.offerJson()] };
  if (!one.differsAsPiece) return;
  if (hole.language !== 'js') return;
  if (LITERALS.includes(text))
    return { messageId: 'truthy', data: { text }, suggest: one.offerValue() };
  if ((hole.isStatement && STATEMENT.test(text)) || MEMBER.test(text))
    return { messageId: 'inert', suggest: one.offerTag() };
}

export const noStringAsCode: Check = {
  messages: {
    blocked: 'This string would be blocked here. {{fix}}',
    url: 'This string is one value here, so its ?, & and # are percent-encoded. Write it as uri`…`.',
    truthy:
      "In a script this is the string '{{text}}', which is always truthy. Pass the value itself.",
    inert: 'In a script this is a string, and does not run. Write it as js`…`.',
    loose:
      'A string here runs as code, whoever wrote it. Write js`…` for code, or json(…) for data.',
    withTag: 'Write it as {{tag}}`…`.',
    asData: 'Pass it as data, with json(…).',
    asRaw: 'Trust it, with raw(…).',
    asValue: 'Pass {{text}} itself.',
  },
  inTemplate: (context, template) =>
    template.holes.flatMap((hole) =>
      stringsGiven(context, hole.expression).flatMap((given) => {
        const found = judge(new Case(context, template, hole, given));
        return found ? { ...found, at: given.node } : [];
      }),
    ),
};
