// Strings that their author meant as part of a URL, a script or CSS. At run time they look like a
// user's, so they are encoded or blocked. In some client libraries' attributes the reverse holds.
import type { Node } from 'estree';
import { raw } from '../../value/raw.js';
import { whereFrom } from '../code/elsewhere.js';
import { rangeOf } from '../code/file.js';
import { inCallOf, replace, suggest, withCallee, withTag } from '../code/fixes.js';
import { attempt, type Hole, planOf, type Trial } from '../code/holes.js';
import { type GivenString, PLACEHOLDER, stringsGiven, tagged } from '../code/strings.js';
import { type Context, isStringify } from '../code/syntax.js';
import type { TemplateInCode } from '../code/templates.js';
import type { Fix } from '../finding.js';
import type { Check, Report } from './rule.js';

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
  /** What the hole would give for the same text as a snippet of its language, if that would pass. */
  readonly asSnippet: string | undefined;

  constructor(
    readonly template: TemplateInCode,
    readonly hole: Hole,
    readonly given: GivenString,
  ) {
    const { language } = hole;
    this.text = given.chunks.join(PLACEHOLDER);
    this.asString = hole.trial(this.text);
    const snippet = language && attempt(() => tagged(language, given.chunks)).result;
    const trial = snippet ? hole.trial(snippet) : {};
    this.asSnippet = trial.blocked ? undefined : trial.result;
  }

  /** In a string of the script, or after `name=`, a snippet is a string too. */
  get differsAsSnippet(): boolean {
    return this.asSnippet !== undefined && this.asSnippet !== this.asString.result;
  }

  /** Outside its quotes, a string in a loose attribute is written as `raw` would be. */
  get isUnprotected(): boolean {
    const { hole, given } = this;
    // JSON by itself is a complete expression that runs nothing.
    if (given.isJson && hole.isWhole) return false;
    return hole.isLoose && hole.trial(`'"\\`).result === hole.trial(raw(`'"\\`)).result;
  }

  offerTag(): Fix[] {
    const { template, hole, given } = this;
    if (!given.written || !hole.language || this.asSnippet === undefined) return [];
    const edits = withTag(template, hole.language, given.written);
    return suggest(`Write it as ${hole.language}\`…\`.`, edits);
  }

  offerJson(): Fix[] {
    const { node } = this.given;
    const edits =
      node.type === 'CallExpression' && node.arguments.length === 1 && isStringify(node)
        ? withCallee(this.template, 'json', node.callee)
        : inCallOf(this.template, 'json', node);
    return suggest('Pass it as data, with json(…).', edits);
  }

  /** Only a string with no value in it is all the author's own. */
  offerRaw(): Fix[] {
    const { template, given } = this;
    if (given.written?.node !== given.node || given.chunks.length > 1) return [];
    return suggest('Trust it, with raw(…).', inCallOf(template, 'raw', given.node));
  }

  offerValue(): Fix[] {
    const { text, given } = this;
    if (given.written?.node !== given.node) return [];
    // A hole cannot hold an object.
    if (text === '{}') return this.offerTag();
    return suggest(`Pass ${text} itself.`, [replace(given.node, text)]);
  }
}

function judge(one: Case): Omit<Report, 'range'> | undefined {
  const { hole, given, text, asString } = one;
  if (text === '' || asString.mistake) return;

  if (hole.language === 'uri' && URL_SYNTAX.test(text) && one.differsAsSnippet)
    return {
      message:
        'This string is a single value here, so its ?, & and # are percent-encoded. Write it as uri`…`.',
      suggestions: one.offerTag(),
    };

  // Neither the parts that are not known nor the place itself must be the cause.
  if (
    asString.blocked &&
    !hole.trial(raw(PLACEHOLDER)).blocked &&
    hole.trial(given.chunks.join('')).blocked &&
    hole.trial(given.chunks.join('/')).blocked
  ) {
    const offers = one.offerTag();
    const verb = asString.blocked.message.startsWith('thunkhtml blocked') ? 'blocked' : 'reported';
    return {
      message: `This string would be ${verb} here when the page is rendered. ${asString.blocked.fix}`,
      suggestions: offers.length > 0 ? offers : one.offerRaw(),
    };
  }
  if (one.isUnprotected)
    return {
      message:
        'A string here runs as code, whoever wrote it. Write js`…` for code, or json(…) for data.',
      suggestions: [...one.offerTag(), ...one.offerJson()],
    };
  if (!one.differsAsSnippet || hole.language !== 'js') return;
  if (LITERALS.includes(text))
    return {
      message: `In a script this is the string '${text}', which is always truthy. Pass the value itself.`,
      suggestions: one.offerValue(),
    };
  if ((hole.isStatement && STATEMENT.test(text)) || MEMBER.test(text))
    return {
      message: 'In a script this becomes a quoted string, so it does not run. Write it as js`…`.',
      suggestions: one.offerTag(),
    };
}

function inHole(context: Context, template: TemplateInCode, hole: Hole): Report[] {
  // A union of literals gives several strings at one node, and one report is enough.
  const reports = new Map<Node, Report>();
  for (const given of stringsGiven(context, hole.expression)) {
    const found = reports.has(given.node) ? undefined : judge(new Case(template, hole, given));
    if (!found) continue;
    const message = found.message + whereFrom(given.written?.node, given.node);
    reports.set(given.node, { ...found, message, range: rangeOf(given.node) });
  }
  return [...reports.values()];
}

export const noStringAsCode: Check = {
  inTemplate: (context, template) =>
    planOf(context, template)
      // Text is only ever escaped, and most holes are text.
      .holes.filter(({ position }) => position !== 'text')
      .flatMap((hole) => inHole(context, template, hole)),
};
