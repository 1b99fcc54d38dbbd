// htmx 4's notation for options, `name:'Ada' size:2`, has no escapes, and it reads "1e3" as a number.
// It also takes JSON. So where a value would not arrive whole, the attribute is written as JSON.
import { decodeReferences, escapeAttribute, escapeQuotes } from '../../escape/html.js';
import type { AttributeSite } from '../../scan/site.js';
import { report } from '../../value/blocked.js';
import { HOLE, type Spot } from '../../value/hole.js';
import { isRaw } from '../../value/kind.js';
import { TemplateError } from '../../value/template-error.js';
import { block, isWhole } from '../encoder.js';
import { asMergeable } from './hcon-merged.js';
import { gainsScript, setsAction } from './hcon-scripts.js';
import { runsAsScript } from './htmx.js';
import { scriptOf } from './loose-code.js';
import { frameless, type Rule, Unframed, type Values, writeFramed } from '../rule.js';

const QUOTE_REFERENCES = /&(?:quot|apos|#34|#39|#x22|#x27);/gi;
const IS_JSON = /^\s*\{/;
const PAIRS =
  /[\s,]*(?:(?<quotedKey>"[^"]+"|'[^']+')|(?<key>[^\s,:]+))(?:\s*:\s*(?:(?<quoted>"[^"]*"|'[^']*')|<(?<selector>(?:[^/]|\/(?!>))+)\/>|(?<bare>[^\s,]+)))?(?=[\s,]|$)/gy;
const NESTED_JSON = /^[[{]/;
const JSON_WORD = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?)$/;

const jsonString = (text: string) =>
  `"${text
    .split(HOLE)
    .map((chunk) => JSON.stringify(chunk).slice(1, -1))
    .join(HOLE)}"`;

/** Keys with their values in JSON, or with the members that dotted keys gave them. */
type Members = [key: string, value: string | Members][];

const print = (members: Members): string =>
  `{${members.map(([key, value]) => `${jsonString(key)}:${typeof value === 'string' ? value : print(value)}`).join()}}`;

/** Returns whether it could add the value after all the others, which keeps the holes in order. */
function add(members: Members, [key, ...deeper]: string[], value: string): boolean {
  const last = members.at(-1);
  if (deeper.length > 0 && last && last[0] === key && typeof last[1] !== 'string')
    return add(last[1], deeper, value);
  if (members.some(([other]) => other === key && !key.includes(HOLE))) return false;
  const inner: Members = [];
  members.push([key!, deeper.length > 0 ? inner : value]);
  return deeper.length === 0 || add(inner, deeper, value);
}

/** The same options in JSON, or `undefined` if the text is anything other than plain pairs. */
function toJson(text: string, spot: Spot): string | undefined {
  const members: Members = [];
  let end = 0;
  for (const { 0: pair, groups } of text.matchAll(PAIRS)) {
    end += pair.length;
    const { quotedKey, key, quoted, selector, bare } = groups!;
    const given = quoted?.slice(1, -1) ?? selector ?? bare;
    if (given === undefined ? key?.includes(HOLE) : NESTED_JSON.test(bare ?? '')) return;
    const value = (given ?? 'true').trim();
    const json = bare === HOLE || JSON_WORD.test(value) ? value : jsonString(value);
    if (!add(members, key?.split('.') ?? [quotedKey!.slice(1, -1)], json))
      throw new TemplateError(
        'these options have the same key twice',
        'Remove one, or write the options as JSON: {"name": ${value}}.',
        spot,
      );
  }
  return text.slice(end).replaceAll(',', '').trim() ? undefined : print(members);
}

const PLAIN_WORDS = /^[a-z]\w*$/i;
const JOINED_HOLE = /[^\s:"']\0|\0[^\s,"']/;

/** Gives the rule for the attribute as it is written, or for the same options as JSON. */
type RuleFor = (site: AttributeSite, isJson: boolean) => Rule;

/** Passes the decoded text of the attribute to `rewrite`, which may return another. */
function rewriting(
  rule: Rule,
  { space, name, equals, quote }: AttributeSite,
  rewrite: (text: string, values: Values, at: number) => string | undefined,
): Rule {
  const start = space + name + equals + quote;
  return frameless((values, at) => {
    const written = writeFramed(rule, values, at);
    if (!written.startsWith(start)) return written;
    const text = rewrite(decodeReferences(written.slice(start.length, -quote.length)), values, at);
    return text === undefined ? written : start + escapeAttribute(text) + quote;
  });
}

/** For options that cannot be converted to JSON. */
const reportingEscapes = (rule: Rule, site: AttributeSite): Rule =>
  rewriting(rule, site, (text) => {
    if (!text.includes('\\u') || site.text.includes('\\u')) return;
    report(site.holes[0]!, {
      summary: `wrote an escape sequence in ${site.name} that htmx may not decode`,
      value: text,
      fix: 'Write all of the options as JSON: {"name": ${value}}.',
    });
    return undefined;
  });

function pairsRule(site: AttributeSite, text: string, ruleFor: RuleFor): Rule {
  const asWritten = ruleFor(site, false);
  if (isWhole(text) || IS_JSON.test(text) || runsAsScript(text)) return asWritten;
  const takesWords = !JOINED_HOLE.test(text);
  const arrivesWhole = (value: unknown) =>
    typeof value === 'string'
      ? takesWords && PLAIN_WORDS.test(value)
      : typeof value === 'number' || isRaw(value);
  let asJson: Rule | undefined;
  return {
    open: asWritten.open,
    close: asWritten.close,
    write(values, at) {
      if (values.slice(at, at + site.holes.length).every(arrivesWhole))
        return asWritten.write(values, at);
      if (!asJson) {
        const json = toJson(text, site.holes[0]!);
        asJson = json
          ? ruleFor({ ...site, text: escapeQuotes(json) }, true)
          : reportingEscapes(asWritten, site);
      }
      return new Unframed(writeFramed(asJson, values, at));
    },
  };
}

const SCRIPT_FIX =
  'htmx would run part of this value, because it starts with js:. For a question, use hx-confirm. If you trust the value, pass raw(options).';

/** Whether it brings no text but the author's, as in `confirm:"js:ask(${id})"` with a number. */
const isAuthors = (value: unknown): boolean =>
  isRaw(value) ||
  typeof value === 'number' ||
  typeof value === 'boolean' ||
  !!scriptOf(value)?.values.every(isAuthors);

function blockingScripts(rule: Rule, site: AttributeSite, template: string): Rule {
  const isBoost = BOOST.test(site.name);
  return rewriting(rule, site, (text, values, at) => {
    if (values.slice(at, at + site.holes.length).every(isAuthors)) return;
    if (!isBoost && !setsAction(text)) return;
    const asJson = MAY_BE_MERGED.test(site.name)
      ? !!asMergeable(text, { mayJoinScript: false })
      : text.startsWith('{');
    if (gainsScript(text, template, { asJson }))
      return block(text, site.holes[0]!, SCRIPT_FIX, isBoost ? 'true' : '{}');
  });
}

const APPENDS = /:append$/i;
const TAKES_SCRIPT = /^(?:data-)?hx-(?:headers|vals):/i;

function mergeable(rule: Rule, site: AttributeSite): Rule {
  const appends = APPENDS.test(site.name);
  const mayJoinScript = appends && TAKES_SCRIPT.test(site.name);
  return rewriting(rule, site, (text) => {
    const options = asMergeable(text, { mayJoinScript });
    if (appends && options && options.indexOf('{') > 0)
      report(site.holes[0]!, {
        summary: `wrote an object in ${site.name} that will lose its braces when htmx appends it`,
        value: text,
        fix: 'Pass that member as a string, JSON.stringify(member), or write the attribute without :append.',
      });
    return options;
  });
}

const BOOST = /^(?:data-)?hx-boost/i;
const MAY_RUN_OPTION = /^(?:data-)?hx-(?:boost|config)/i;
const MAY_BE_MERGED = /:(?:append|inherited)$/i;
// After decoding, a name that `decodeReferences` does not know would look like text.
const OTHER_REFERENCE = /&\w+;/;

export function hconRule(site: AttributeSite, ruleFor: RuleFor): Rule {
  const text = site.text.replace(QUOTE_REFERENCES, decodeReferences);
  const own = pairsRule(site, text, ruleFor);
  const rule = MAY_RUN_OPTION.test(site.name) ? blockingScripts(own, site, text) : own;
  const isMergeable =
    MAY_BE_MERGED.test(site.name) && !OTHER_REFERENCE.test(decodeReferences(site.text));
  return isMergeable ? mergeable(rule, site) : rule;
}
