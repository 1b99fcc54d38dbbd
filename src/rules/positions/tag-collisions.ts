// A fast path for whole tags. Most of the time a hole between attributes gives only names that are new
// to its tag and decide nothing. The tag is then finished as written, which saves parsing it again.
import type { Tag } from '../../scan/site.js';
import { AttributeList } from '../../value/attribute-list.js';
import { HOLE } from '../../value/hole.js';
import { isNothing } from '../../value/kind.js';
import { decidersIn } from '../attributes/siblings.js';
import { BoundedCache } from '../bounded-cache.js';
import type { Values } from '../rule.js';
import { haveSameNames } from './attribute-list.js';
import type { TagPart } from './tag-parts.js';
import { namesIn } from './tag.js';

export class CollisionCheck {
  /** Whether the template alone may repeat a name, or has a hole in a deciding attribute. */
  readonly #always: boolean;
  readonly #takenNames: ReadonlySet<string>;
  /** The indexes of the holes that can give attributes. */
  readonly #openHoles: number[];
  readonly #strings = new BoundedCache<string, boolean>(100);
  #lastNewNames: readonly string[] = [];

  constructor({ name, attributes, repeated }: Tag, parts: readonly TagPart[]) {
    const deciders = decidersIn(name);
    this.#always =
      !!repeated ||
      deciders.some((decider) => attributes.get(decider)?.includes(HOLE)) ||
      parts.some(({ site }) => site.position === 'attribute name');
    this.#takenNames = new Set([...attributes.keys(), ...deciders]);
    this.#openHoles = parts
      .filter(({ site }) => site.position === 'in tag' || site.position === 'tag name')
      .flatMap(({ site, firstHole }) => site.holes.map((_, hole) => firstHole + hole));
  }

  /** False only if it is certain that nothing collides. The first `nameHoles` holes are the tag's name. */
  isPossible(values: Values, at: number, nameHoles: number): boolean {
    if (this.#always) return true;
    let hasGiven = false;
    for (let index = nameHoles; index < this.#openHoles.length; index++) {
      const value = values[at + this.#openHoles[index]!];
      if (isNothing(value) || value === '') continue;
      if (hasGiven || !this.#givesNewNames(value)) return true;
      hasGiven = true;
    }
    return false;
  }

  #givesNewNames(value: unknown): boolean {
    if (typeof value === 'string')
      return this.#strings.get(value) ?? this.#strings.set(value, this.#areNew(namesIn(value)));
    if (!(value instanceof AttributeList)) return false;
    if (haveSameNames(value.names, this.#lastNewNames)) return true;
    if (!this.#areNew(value.names)) return false;
    this.#lastNewNames = value.names;
    return true;
  }

  #areNew(names: readonly string[]): boolean {
    const lower = names.map((name) => name.toLowerCase());
    return (
      !lower.some((name) => this.#takenNames.has(name)) && new Set(lower).size === lower.length
    );
  }
}
