// Writes the parts of a whole tag, for one answer to what its name and its deciding attributes are.
import type { Found, Site, Tag, WholeTagSite } from '../../scan/site.js';
import type { Spot } from '../../value/hole.js';
import { locateAmong } from '../../value/template-error.js';
import { type Rule, type Values, writeFramed } from '../rule.js';
import type { HoleOf } from './tag-merge.js';

export type RuleFor = (site: Site) => Rule;

/** A site inside a whole tag. */
export interface TagPart {
  readonly site: Site;
  /** The index of its first hole among the tag's. */
  readonly firstHole: number;
}

/** A whole tag as the template's text and the parts between it. */
export class TagLayout {
  /** The text before each part of the start tag, and the text after the last. */
  readonly chunks: string[] = [];
  readonly parts: TagPart[] = [];
  /** A script's content, if it has holes. */
  readonly content: TagPart | undefined;

  constructor({ text, inner }: WholeTagSite) {
    const content: Found | undefined = inner.find(({ site }) => site.position === 'element');
    let from = 0;
    let firstHole = 0;
    for (const { site, start, end } of inner) {
      if (site === content?.site) break;
      this.chunks.push(text.slice(from, start));
      this.parts.push({ site, firstHole });
      from = end;
      firstHole += site.holes.length;
    }
    this.chunks.push(text.slice(from, content?.start));
    this.content = content && { site: content.site, firstHole };
  }

  /** Given what each part wrote, finds the hole that gave an attribute, if a hole did. */
  holeFinder(written: readonly string[]): HoleOf {
    const ranges: { start: number; end: number; hole: Spot }[] = [];
    let end = 0;
    this.parts.forEach(({ site }, index) => {
      const start = end + this.chunks[index]!.length;
      end = start + written[index]!.length;
      if (site.position !== 'attribute') ranges.push({ start, end, hole: site.holes.at(-1)! });
    });
    return ({ offset }) =>
      ranges.find((range) => range.start <= offset && offset < range.end)?.hole;
  }
}

function writePart(rule: Rule, { site, firstHole }: TagPart, values: Values, at: number): string {
  try {
    return writeFramed(rule, values, at + firstHole);
  } catch (error) {
    const own = values.slice(at + firstHole, at + firstHole + site.holes.length);
    throw locateAmong(error, site, own);
  }
}

export class TagPartsWriter {
  readonly rules: readonly Rule[];
  /** Made when it is first needed: content that is a mistake as JavaScript may be right for another type. */
  #contentRule: Rule | undefined;

  constructor(
    readonly layout: TagLayout,
    readonly tag: Tag,
    readonly ruleFor: RuleFor,
  ) {
    this.rules = layout.parts.map((part) => this.#ruleFor(part));
  }

  #ruleFor({ site }: TagPart): Rule {
    return this.ruleFor({ ...site, tag: this.tag } as Site);
  }

  checkResult(result: unknown, hole: number): unknown {
    const { parts } = this.layout;
    const index = parts.findIndex(({ site, firstHole }) => hole < firstHole + site.holes.length);
    const check = this.rules[index]?.checkResult;
    return check ? check(result, hole - parts[index]!.firstHole) : result;
  }

  /** What each part of the start tag writes. */
  writeParts(values: Values, at: number): string[] {
    return this.layout.parts.map((part, index) => writePart(this.rules[index]!, part, values, at));
  }

  /** From the first part to the last, with nothing merged. */
  write(values: Values, at: number): string {
    const { chunks, parts, content } = this.layout;
    let out = writePart(this.rules[0]!, parts[0]!, values, at);
    for (let index = 1; index < parts.length; index++)
      out = out + chunks[index]! + writePart(this.rules[index]!, parts[index]!, values, at);
    return content ? out + chunks.at(-1)! + this.writeContent(values, at) : out;
  }

  writeContent(values: Values, at: number): string {
    const { content } = this.layout;
    if (!content) return '';
    return writePart((this.#contentRule ??= this.#ruleFor(content)), content, values, at);
  }
}
