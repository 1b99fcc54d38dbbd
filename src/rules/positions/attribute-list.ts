// Writes the attributes that `attrs` was given. Each gets the rule that it would have if the template
// had written it in this tag.
import type { Tag } from '../../scan/site.js';
import type { AttributeList } from '../../value/attribute-list.js';
import { quote } from '../../value/blocked.js';
import { HOLE, type Spot } from '../../value/hole.js';
import { isStringOrNumber } from '../../value/kind.js';
import { TemplateError } from '../../value/template-error.js';
import { BoundedCache } from '../bounded-cache.js';
import { Gap } from '../gap.js';
import type { Compile, Rule } from '../rule.js';
import { attributeRule } from './attribute.js';

const ATTRIBUTE_NAME = /^[^\0- "'`<>/=&\x7f-\x9f]+$/;

export const invalidName = (name: string, what: string): TemplateError =>
  new TemplateError(
    `${quote(name)} is not a valid ${what} name`,
    'Use letters, digits and hyphens.',
  );

export function haveSameNames(a: readonly string[], b: readonly string[]): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

const checkResults = ({ values }: AttributeList, called: readonly number[], rules: Rule[]) =>
  values.map((value, index) => {
    const { checkResult } = rules[index]!;
    return checkResult && called.includes(index) ? checkResult(value, 0) : value;
  });

/** How to write a list that has these names. */
interface Layout {
  names: readonly string[];
  rules: Rule[];
  /** The one before each attribute. */
  gaps: Gap[];
}

// Every attribute ends in the same quote, so its gap does not depend on the attribute before it.
const gapBefore = (open: string) => new Gap('"', '', open);
const LAST_GAP = /* @__PURE__ */ gapBefore('');

export class AttributeListWriter {
  readonly #byName = new BoundedCache<string, { rule: Rule; gap: Gap }>(100);
  // A fast path: a component is often given the same names as last time, which saves looking them up.
  #last: Layout = { names: [], rules: [], gaps: [] };

  constructor(
    readonly tag: Tag,
    readonly spot: Spot,
    readonly compile: Compile,
  ) {}

  /** Each attribute is written with a space before it. */
  write(list: AttributeList): string {
    const { rules, gaps } = this.#layoutFor(list.names);
    const values = list.called ? checkResults(list, list.called, rules) : list.values;
    let out = '';
    let inQuotes = false;
    for (let index = 0; index < rules.length; index++) {
      const value = values[index];
      // An optional prop that was not given.
      if (value === undefined) continue;
      const rule = rules[index]!;
      const written =
        rule.writePrimitive && isStringOrNumber(value)
          ? rule.writePrimitive(value)
          : rule.write(values, index);
      if (typeof written === 'string') {
        out = out + gaps[index]!.beforeFrame(inQuotes) + written;
        inQuotes = rule.close !== '';
      } else if (written.text) {
        out = out + gaps[index]!.beforeOther(inQuotes) + written.text;
        inQuotes = false;
      }
    }
    return out + LAST_GAP.beforeOther(inQuotes);
  }

  #layoutFor(names: readonly string[]): Layout {
    if (haveSameNames(names, this.#last.names)) return this.#last;
    const known = names.map((name) => this.#byName.get(name) ?? this.#add(name));
    const [rules, gaps] = [known.map(({ rule }) => rule), known.map(({ gap }) => gap)];
    return (this.#last = { names, rules, gaps });
  }

  #add(name: string) {
    const rule = this.#makeRule(name);
    return this.#byName.set(name, { rule, gap: gapBefore(rule.open) });
  }

  #makeRule(name: string): Rule {
    if (!ATTRIBUTE_NAME.test(name)) throw invalidName(name, 'attribute');
    // Each attribute counts as a hole of its own, so that each is reported once.
    const holes: Spot[] = [{ source: this.spot.source, offset: this.spot.offset, inAttrs: true }];
    const frame = { space: ' ', name, equals: '=', quote: '"', tight: false };
    return attributeRule(
      { position: 'attribute', text: HOLE, holes, tag: this.tag, ...frame },
      this.compile,
    );
  }
}
