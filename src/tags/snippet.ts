// What `css`, `js` and `uri` make: the author's text and its values, kept apart until their place is known.
import { readNow } from '../engine/reader.js';
import type { Values } from '../rules/rule.js';
import type { Stretch } from '../scan/site.js';
import { collect } from '../value/collect.js';
import { capture, isPending, put } from '../value/content.js';
import { Fragment } from '../value/fragment.js';
import type { SnippetLanguage, Spot } from '../value/hole.js';
import { Finished, SNIPPET } from '../value/kind.js';
import type { Snippet } from '../value/snippet.js';
import { markHandled } from '../value/promise.js';
import { locateAmong } from '../value/template-error.js';
import { textOf } from '../value/text.js';

/** All that one call site's text decides. */
export interface SnippetPlan extends Stretch {
  readonly language: SnippetLanguage;
  /** Writes the snippet when it is used by itself. */
  write(values: Values): string;
}

class ResolvedSnippet extends Finished implements Snippet {
  readonly language: SnippetLanguage;
  readonly text: string;
  readonly values: Values;
  readonly #plan: SnippetPlan;

  constructor(plan: SnippetPlan, values: Values) {
    super();
    this.language = plan.language;
    this.text = plan.text;
    this.values = values;
    this.#plan = plan;
  }

  get [SNIPPET](): true {
    return true;
  }

  get holes(): readonly Spot[] {
    return this.#plan.holes;
  }

  override toString(): string {
    try {
      return this.#plan.write(this.values);
    } catch (error) {
      throw locateAmong(error, { holes: this.holes }, this.values);
    }
  }

  toJSON(): string {
    return this.toString();
  }
}

/** Takes the snippet's place until its values have resolved. */
class PendingSnippet extends Fragment {
  override toString(): string {
    return readNow((place) => collect(place, this, (snippet) => place.write(textOf(snippet))));
  }
}

export function makeSnippet(plan: SnippetPlan, given: Values): unknown {
  markHandled(given);
  const values = capture(given) as Values;
  if (!isPending(values)) return new ResolvedSnippet(plan, values);
  return new PendingSnippet((place) =>
    collect(place, values, (resolved) => put(place, new ResolvedSnippet(plan, resolved as Values))),
  );
}
