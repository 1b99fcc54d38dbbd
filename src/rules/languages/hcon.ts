// htmx 4's notation for options, `name:'Ada' size:2`, has no escapes, and it reads "1e3" as a number.
// It also takes JSON. So where a value would not arrive whole, the attribute is written as JSON.
import { decodeReferences, escapeQuotes } from '../../escape/html.js';
import type { AttributeSite } from '../../scan/site.js';
import { countHoles, HOLE, type Spot } from '../../value/hole.js';
import { isRaw } from '../../value/kind.js';
import { TemplateError } from '../../value/template-error.js';
import { isWhole } from '../encoder.js';
import { runsAsScript } from './htmx.js';
import { type Rule, Unframed, writeFramed } from '../rule.js';

const QUOTE_REFERENCES = /&(?:quot|apos|#34|#39|#x22|#x27);/gi;
const IS_JSON = /^\s*\{/;
const PAIRS =
  /(?:(?<keyQuote>["'])(?<quotedKey>[^]+?)\k<keyQuote>|(?<key>[^\s,:]+))(?:\s*:\s*(?:(?<quote>["'])(?<quoted>(?:(?!\k<quote>)[^])*)\k<quote>|<(?<selector>[^]+?)\/>|(?<bare>[^\s,]+)))?(?=[\s,]|$)/g;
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

/** Says whether it could add the value behind all the others, which keeps the holes in order. */
function add(members: Members, [key, ...deeper]: string[], value: string): boolean {
  const last = members.at(-1);
  if (deeper.length > 0 && last && last[0] === key && typeof last[1] !== 'string')
    return add(last[1], deeper, value);
  if (members.some(([other]) => other === key && !key.includes(HOLE))) return false;
  const inner: Members = [];
  members.push([key!, deeper.length > 0 ? inner : value]);
  return deeper.length === 0 || add(inner, deeper, value);
}

/** The same options in JSON, or `undefined` if the text is something else than plain pairs. */
function toJson(text: string, spot: Spot): string | undefined {
  const members: Members = [];
  for (const { groups } of text.matchAll(PAIRS)) {
    const { quotedKey, key, quoted, selector, bare } = groups!;
    const given = quoted ?? selector ?? bare;
    if (given === undefined ? key?.includes(HOLE) : NESTED_JSON.test(bare ?? '')) return;
    const value = (given ?? 'true').trim();
    const json = bare === HOLE || JSON_WORD.test(value) ? value : jsonString(value);
    if (!add(members, key?.split('.') ?? [quotedKey!], json))
      throw new TemplateError(
        'these options name one key twice',
        'Write them as JSON: {"name": ${value}}.',
        spot,
      );
  }
  const json = print(members);
  return countHoles(json) === countHoles(text) ? json : undefined;
}

const PLAIN_WORDS = /^[a-z]\w*$/i;
const JOINED_HOLE = /[^\s:"']\0|\0[^\s,"']/;

/** `ruleFor` gives the rule for the attribute as it is written, and for the same as JSON. */
export function hconRule(
  site: AttributeSite,
  ruleFor: (site: AttributeSite, isJson: boolean) => Rule,
): Rule {
  const asWritten = ruleFor(site, false);
  const text = site.text.replace(QUOTE_REFERENCES, decodeReferences);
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
        asJson =
          json === undefined ? asWritten : ruleFor({ ...site, text: escapeQuotes(json) }, true);
      }
      return new Unframed(writeFramed(asJson, values, at));
    },
  };
}
