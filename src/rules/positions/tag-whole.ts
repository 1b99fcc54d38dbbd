// The rule for a start tag whose attributes are known only once its values are, as in
// `<button class="btn" ${attrs(rest)}>`. Each part keeps the rule of its own position. This rule adds
// two things: every name is written once, and a part whose rule depends on another attribute gets the
// rule for what the tag really has. For example, `title` is markup only if `data-bs-html` is there.
import type { Tag, WholeTagSite } from '../../scan/site.js';
import { readStartTag, type StartTag } from '../../scan/start-tag.js';
import { onBlocked } from '../../value/blocked.js';
import { HOLE } from '../../value/hole.js';
import { type Attribute, HAS_VALUE, keepDeciders } from '../attributes/siblings.js';
import { BoundedCache } from '../bounded-cache.js';
import { weave } from '../encoder.js';
import { type Rule, Unframed, type Values } from '../rule.js';
import { CollisionCheck } from './tag-collisions.js';
import { mergeAttributes } from './tag-merge.js';
import { nameReader } from './tag-name.js';
import { type RuleFor, TagLayout, TagPartsWriter } from './tag-parts.js';

/** With this, each rule assumes whichever sibling calls for the most caution. */
const UNKNOWN_ATTRIBUTES: Attribute[] = [[HOLE, '']];

/** Runs `write` without reporting anything, and says whether there was something to report. */
function asDraft(write: () => string[]): { parts: string[]; hasReports: boolean } {
  let hasReports = false;
  const undo = onBlocked(() => (hasReports = true));
  try {
    const parts = write();
    return { parts, hasReports };
  } finally {
    undo();
  }
}

export class WholeTagRule implements Rule {
  readonly open: string;
  readonly close: string;
  readonly checkResult: Rule['checkResult'];
  readonly #tag: Tag;
  readonly #ruleFor: RuleFor;
  readonly #layout: TagLayout;
  readonly #collisions: CollisionCheck;
  readonly #readName: ReturnType<typeof nameReader> | undefined;
  readonly #writers = new BoundedCache<string, TagPartsWriter>(50);
  /** The deciding attributes that the template itself spells out. */
  readonly #ownDeciders: Attribute[];
  readonly #ownWriter: TagPartsWriter;

  constructor(site: WholeTagSite, ruleFor: RuleFor) {
    const tag = (this.#tag = site.tag);
    this.#ruleFor = ruleFor;
    const { parts, chunks, content } = (this.#layout = new TagLayout(site));
    this.open = chunks[0]!;
    this.close = content ? '' : chunks.at(-1)!;
    this.#collisions = new CollisionCheck(tag, parts);
    const first = parts[0]!.site;
    this.#readName = first.position === 'tag name' ? nameReader(first) : undefined;
    const spelledOut = [...tag.attributes].filter(([, value]) => !value.includes(HOLE));
    this.#ownDeciders = keepDeciders(tag.name, spelledOut);
    const writer = (this.#ownWriter = this.#writerFor(tag.name, this.#ownDeciders));
    if (writer.rules.some((rule) => rule.checkResult))
      this.checkResult = writer.checkResult.bind(writer);
  }

  write(values: Values, at: number): string | Unframed {
    const given = this.#readName?.(values, at);
    const name = given ? given.name.toLowerCase() : this.#tag.name;
    if (this.#collisions.isPossible(values, at, given?.holeCount ?? 0))
      return new Unframed(this.#writeMerged(name, values, at));
    return (given ? this.#writerFor(name, this.#ownDeciders) : this.#ownWriter).write(values, at);
  }

  /**
   * Writes a draft to learn which attributes the tag has. No deciding attribute depends on another, so
   * the draft has them right. If they call for other rules, the tag is written again with those.
   */
  #writeMerged(name: string, values: Values, at: number): string {
    const layout = this.#layout;
    // An option's draft leaves out each `null` value, to see whether another one is there.
    const guess = this.#writerFor(name, name === 'option' ? [HAS_VALUE] : this.#ownDeciders);
    const draft = asDraft(() => guess.writeParts(values, at));
    let { parts } = draft;
    let written = readStartTag(weave(layout.chunks, parts));
    const writer = this.#writerForWritten(name, written);
    if (writer !== guess || draft.hasReports) {
      parts = writer.writeParts(values, at);
      written &&= readStartTag(weave(layout.chunks, parts));
    }
    const startTag = written
      ? mergeAttributes(written, writer.tag, layout.holeFinder(parts))
      : weave(layout.chunks, parts);
    return startTag + writer.writeContent(values, at);
  }

  #writerForWritten(name: string, written: StartTag | undefined): TagPartsWriter {
    if (!written) return this.#writerFor(name, [...UNKNOWN_ATTRIBUTES, ...this.#tag.attributes]);
    const attributes = written.attributes.map(({ name, value }): Attribute => [name, value]);
    return this.#writerFor(name, keepDeciders(name, attributes));
  }

  #writerFor(name: string, deciders: readonly Attribute[]): TagPartsWriter {
    const key = deciders.length > 0 ? JSON.stringify([name, deciders]) : name;
    const known = this.#writers.get(key);
    if (known) return known;
    const tag = { name, attributes: new Map(deciders), foreign: !!this.#tag.foreign };
    return this.#writers.set(key, new TagPartsWriter(this.#layout, tag, this.#ruleFor));
  }
}
