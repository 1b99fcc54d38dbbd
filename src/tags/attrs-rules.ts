// The rule for each name that `attrs` is given, worked out once for a tag.
import { attributeRule } from '../rules/positions/attribute.js';
import type { Rule } from '../rules/rule.js';
import type { Tag } from '../scan/site.js';
import { HOLE, type Spot } from '../value/hole.js';
import { TemplateError } from '../value/template-error.js';
import { compile } from './plan.js';

const ATTRIBUTE_NAME = /^[^\0- "'`<>/=&\x7f-\x9f]+$/;

export const invalidName = (name: string, what: string) =>
  new TemplateError(
    `${JSON.stringify(name)} is not a valid ${what} name`,
    'Use letters, digits and hyphens.',
  );

/** What an attribute's name decides. */
interface Known {
  name: string;
  rule: Rule;
  /** The start of the attribute, ready joined with what parts it from the one before. */
  afterSpace: string;
  afterQuote: string;
}

const MAX_NAMES = 100;

/** The rules that attributes would have if the template had written them in this tag. */
export class TagRules {
  /** Names may come from data, so their number is bounded. */
  readonly #byName = new Map<string, Known>();
  /** A call site gives the same names in the same order each time, which saves looking them up. */
  readonly #byTurn: Known[] = [];

  #asNamedMeta: TagRules | undefined;

  constructor(
    readonly tag: Tag,
    readonly spot: Spot,
  ) {}

  /** For a meta element that is no refresh, whatever the other holes of its tag give. */
  get asNamedMeta(): TagRules {
    return (this.#asNamedMeta ??= new TagRules({ ...this.tag, attributes: new Map() }, this.spot));
  }

  get(name: string, turn: number): Known {
    const last = this.#byTurn[turn];
    if (last !== undefined && last.name === name) return last;
    const known = this.#byName.get(name) ?? this.#add(name);
    if (turn < MAX_NAMES) this.#byTurn[turn] = known;
    return known;
  }

  #add(name: string): Known {
    if (!ATTRIBUTE_NAME.test(name)) throw invalidName(name, 'attribute');
    // Each attribute counts as a hole of its own.
    const holes = [{ ...this.spot }];
    const frame = { space: '', name, equals: '=', quote: '"', tight: false };
    const site = { position: 'attribute', text: HOLE, holes, tag: this.tag, ...frame } as const;
    const rule = attributeRule(site, compile);
    const [afterSpace, afterQuote] = [[' ', rule.open].join(''), ['" ', rule.open].join('')];
    const known = { name, rule, afterSpace, afterQuote };
    if (this.#byName.size === MAX_NAMES) this.#byName.clear();
    this.#byName.set(name, known);
    return known;
  }
}

const rulesByTag = new WeakMap<Tag, TagRules>();

// An older copy of the package does not say where the hole is.
const SOMEWHERE: Spot = { source: { text: `<… ${HOLE}>` }, offset: 3 };

export function rulesOf(tag: Tag, spot = SOMEWHERE): TagRules {
  let rules = rulesByTag.get(tag);
  if (!rules) rulesByTag.set(tag, (rules = new TagRules(tag, spot)));
  return rules;
}
