// The protocol for everything that resolves later. docs/internals.md draws an example.
//
// A part is a function that is given a place and fills it, now or after a wait. A place's `items` are
// markup and child places in document order, so the places of a render form a tree. Parts fill the
// tree in any order, and the reader takes its markup in document order.
//
// Parts made by one installed copy of the package run on places made by another, so members may be
// added here but never renamed or removed. A new method may use no private member, since
// `older-copy.ts` lends it to the places of older copies.
import type { RenderOptions } from './options.js';
import { type Provided, type Scope, scopeFor } from './scope.js';

export type Part = (place: Place) => void;

/** Adds to an error which hole of which template it is about. */
export type Explain = (error: unknown) => void;

/** Finished markup, a part, or several of those. Sequences and arrays nest to any depth. */
export type Content = string | Part | InlinePart | Sequence | readonly Content[];

/**
 * A fast path: a part that usually finishes at once with a string, as a `use`, a function hole and an
 * `add` do. It then needs neither a place nor a closure, and its markup joins its neighbours'.
 */
export abstract class InlinePart {
  /** The plain path, in a place of its own. */
  abstract run(place: Place): void;

  /** Has the effect of `run`, but returns what that would write. It must not change `parent`. */
  abstract runInline(parent: Place): Content | undefined;

  /** Returns `undefined` if the part has to take the plain path. */
  tryInline(parent: Place): Content | undefined {
    return parent.keeps || parent.dropped ? undefined : this.runInline(parent);
  }

  toPart(): Part {
    return (place) => this.run(place);
  }

  // To other installed copies, it is a list that holds the plain part.
  get length(): 1 {
    return 1;
  }

  get 0(): Part {
    return this.toPart();
  }
}

/** The content as a function, if it is one part and not markup or a list. */
export const asPart = (content: Content | undefined): Part | undefined =>
  typeof content === 'function'
    ? content
    : content instanceof InlinePart
      ? content.toPart()
      : undefined;

/** If the content is a part, its errors are first shown to `explain`. */
export function explained(content: Content, explain: Explain | undefined): Content {
  const part = explain && asPart(content);
  if (!part) return content;
  return (place) => {
    place.explainErrors(explain);
    part(place);
  };
}

/**
 * The content of a template or a list in which something is pending. It is a linked list, with one
 * node for each pending value: `<p>${a} and ${b}</p>` gives `'<p>', a` → `' and ', b` → `'</p>'`.
 */
export class Sequence {
  /** The next node, or after the last one the remaining markup. */
  next: Sequence | string = '';

  constructor(
    readonly before: string,
    readonly pending: Exclude<Content, string>,
    /** If `pending` is a part, this adds its hole to its errors. */
    readonly explain: Explain | undefined,
  ) {}

  // To other installed copies, it is a list that holds a plain array.
  get length(): 1 {
    return 1;
  }

  get 0(): Content[] {
    return toArray(this);
  }
}

/** Builds a sequence from its start to its end. */
export class SequenceBuilder {
  #first: Sequence | undefined;
  #last: Sequence | undefined;

  add(before: string, pending: Sequence['pending'], explain: Explain | undefined): void {
    const node = new Sequence(before, pending, explain);
    if (this.#last) this.#last.next = node;
    else this.#first = node;
    this.#last = node;
  }

  /** Call it after at least one `add`. */
  end(markup: string): Sequence {
    this.#last!.next = markup;
    return this.#first!;
  }
}

function toArray(first: Sequence): Content[] {
  const items: Content[] = [];
  let node: Sequence | string = first;
  for (; typeof node !== 'string'; node = node.next)
    items.push(node.before, explained(node.pending, node.explain));
  items.push(node);
  return items;
}

/** Is given markup in document order. */
export interface MarkupSink {
  add(markup: string): void;
}

/** The reader, as the functions among a place's items see it. */
export interface ReaderState {
  /** Rewrites the next markup that is not empty. */
  fix: ((markup: string) => string) | undefined;
  /** Streams only. It has been given all that the reader has taken. */
  readonly trail?: MarkupSink | undefined;
}

// A place's pace says how it may reach the reader. A child is never faster than its parent.
/** Only when it is complete, with nothing written into it later. As in `render`, or in an attribute. */
export const WHOLE = 0;
/** Only when it is complete, apart from deferred sections. As in an error boundary of a stream. */
export const HELD = 1;
/** Piece by piece, as it grows. */
export const LIVE = 2;

export const MAX_DEPTH = 1000;

export const tooDeep = (): RangeError =>
  new RangeError(
    `content nests more than ${MAX_DEPTH} levels deep. Make sure that a template or a list does not include itself.`,
  );

export const ignore = (): void => {};

/** The state of one render. */
export interface RenderState {
  readonly root: Place;
  readonly scope: Scope;
  /** Read it with `optionsOf`, since the renders of older copies lack it. */
  readonly options?: RenderOptions;
  /** Whatever a feature keeps for this render, under a key of its own. */
  readonly state: Map<object, unknown>;
  /** Called after each turn: each time the page has grown as far as it can without waiting. */
  readonly afterTurn: (() => void)[];
  /** What `Place.onDrop` was given. */
  readonly cleanups: Map<Place, () => void>;
  /** Whether `uniqueId` has made an id, so that the output depends on `idPrefix`. */
  hasIds?: boolean;
  /** Whether any place has been dropped. Until then no place needs to ask its ancestors. */
  drops: boolean;
  failure?: { error: unknown } | undefined;
  /** Absent in a render that cannot wait. */
  driver?: Driver | undefined;
  /** Resumes a held place, then lets features and the driver react. */
  turn(place: Place, part: Part): void;
  /** Ends the render for good. No error boundary sees the error. */
  stop(error: unknown): void;
  /**
   * Calls `listener` once, when the render has completed, failed or been cancelled. `failure` tells
   * which. The renders of 0.1.0 and 0.2.0 lack this method.
   */
  whenEnded?(listener: () => void): void;
}

/** What a render that can wait adds to one that cannot. */
export interface Driver {
  /** Called after each turn, and when the render fails. */
  changed(): void;
  /** Holds the place until the promise settles, then continues in it. */
  wait<T>(place: Place, promise: PromiseLike<T>, then: (value: T) => void): void;
  /** Continues in the place with each item, as fast as its pace allows. */
  iterate<T>(place: Place, source: AsyncIterable<T>, each: (item: T) => void): void;
  /** For a fault that does not end the render. */
  report(error: unknown): void;

  // The rest is for `defer`, and `page/defer/sections.ts` is its only user.
  /** Streams only. Promises more output; the function it returns delivers it. */
  reserve?(): (markup: () => string) => void;
  /** Streams only. The trail of the page's own reader. */
  readonly trail?: MarkupSink;
  /** Streams only. With `false`, deferred content is to be written in place. */
  readonly defers?: boolean;
  /** Set once the page holds content for which that makes a difference. */
  hasDeferred?: boolean;
  /** The `nonce` option. Other parts read it with `optionsOf`. */
  nonce?: string | undefined;
}

const releaseParent: Part = (child) => child.parent!.run(ignore);

/**
 * A node in the tree of a render. It has two counters, which answer different questions:
 *
 * - `open`: may more be written here? It counts holds. A place starts with one, each `hold` and each
 *   unfinished `child` adds one, and **each hold is given up by exactly one `run`**. At zero the place
 *   is complete: `onDone` is called, and the reader may go past it.
 * - `busy`: is a promise being awaited here or below? A place can be open without being busy, as an
 *   outlet is, which waits until the whole page is no longer busy.
 */
export class Place {
  /** Markup, child places, and functions that the reader calls as it passes. */
  items: (string | Place | ((reader: ReaderState) => void))[] = [];
  open = 1;
  /** It does not count the promises of regions below. */
  busy = 0;
  /**
   * The nearest place, itself included, whose promises the page around it does not wait for: a
   * deferred section, or an async iterable in a stream. Otherwise the root.
   */
  region: Place;
  /** `WHOLE`, `HELD` or `LIVE`. */
  pace: number;
  /**
   * Whether it keeps a value instead of writing markup. In an attribute, a script or CSS, the rule
   * needs the resolved value itself. `collect` reads it back from the next two fields.
   */
  keeps: boolean;
  value: unknown = undefined;
  /** Whether the kept value is the list of its children's values. */
  list = false;
  /** Values that are passed down the tree. The map is shared, and `provide` replaces it. */
  context: Provided | undefined;
  /** Set by `explainErrors`. */
  explain: Explain | undefined = undefined;
  readonly depth: number;
  /** Its number among its siblings, from 1, in document order. */
  readonly order: number;
  /** The `order` of its last child. */
  lastOrder = 0;
  #dropped = false;

  // Few places have these, and every field that a place starts with costs each render time.
  /** Replaces the path that the tree would give it. See `path.ts`. */
  declare path?: string;
  /** Set by `catchErrors`. */
  declare onError?: (error: unknown, at: Place) => void;
  /** Set by `whenDrained`. */
  declare onDemand?: Part | undefined;
  /** Set by `whenQuiet`. */
  declare onQuiet?: (() => void)[] | undefined;
  /** The children at or below which a cleanup waits, so that a drop need not search for them. */
  declare guarded?: Set<Place>;

  constructor(
    readonly render: RenderState,
    readonly parent?: Place,
    readonly onDone: Part = ignore,
  ) {
    this.region = parent?.region ?? this;
    this.pace = parent?.pace ?? WHOLE;
    this.keeps = !!parent?.keeps;
    this.context = parent?.context;
    this.depth = parent ? parent.depth + 1 : 0;
    this.order = parent ? ++parent.lastOrder : 0;
    if (this.depth > MAX_DEPTH) render.stop(tooDeep());
  }

  // Growing the tree

  /** A child that this place neither shows nor waits for. It starts held: `run` it. */
  branch(onDone?: Part): Place {
    return new Place(this.render, this, onDone);
  }

  /** A child that this place waits for. It is shown here, unless `then` is to decide on that. */
  child(then?: Part): Place {
    const child = this.branch(then ? (done) => this.run(() => then(done)) : releaseParent);
    this.hold();
    if (!then) this.show(child);
    return child;
  }

  /** Keeps the place from being complete until one more `run`. */
  hold(): void {
    this.open++;
  }

  /** Runs a part here, and gives up one hold. An error goes up the tree to a handler, not to the caller. */
  run(part: Part): void {
    if (this.dropped) return;
    try {
      part(this);
    } catch (error) {
      this.#fail(error, this);
    }
    if (!this.dropped && --this.open === 0) this.onDone(this);
  }

  // Writing markup

  /** Adds content to the place. Each part in it runs now, in a child. */
  write(content: Content): void {
    if (typeof content === 'string') append(this, content);
    else if (typeof content === 'function') this.child().run(content);
    else if (content instanceof InlinePart) append(this, writeInline(this, '', content));
    else writeSequence(this, content);
  }

  /** Puts a child's output next in this place. */
  show(child: Place): void {
    this.items.push(child);
  }

  // Working with the reader

  /** Has the reader call `visit` once it has taken all that has been written here so far. */
  whenRead(visit: (reader: ReaderState) => void): void {
    this.items.push(visit);
  }

  /** Writes markup that is made only when the reader has come this far. */
  writeWhenRead(make: (reader: ReaderState) => string): void {
    const { items } = this;
    const at = items.length + 1;
    items.push((reader) => void (items[at] = make(reader)), '');
  }

  /** The markup that is ready at the start of this place. */
  peek(): string {
    let markup = '';
    for (const item of this.items) {
      if (typeof item === 'function') continue;
      markup += typeof item === 'string' ? item : item.peek();
      if (typeof item !== 'string' && item.open) break;
    }
    return markup;
  }

  /** Holds the place, and resumes it with `part` when the reader has taken all that it has. */
  whenDrained(part: Part): void {
    this.hold();
    this.onDemand = part;
  }

  /** Called by the reader when it has taken all that the place has. */
  drained(): void {
    const part = this.onDemand;
    if (!part) return;
    this.onDemand = undefined;
    this.render.turn(this, part);
  }

  /** On the root: lets the page reach the reader piece by piece. */
  goLive(): void {
    this.pace = LIVE;
  }

  /** Lets the place reach the reader no faster than at this pace. */
  slowTo(pace: number): void {
    this.pace = Math.min(this.pace, pace);
  }

  // Keeping values

  /** Makes the place keep the value that it is given, instead of writing it as markup. */
  keepValues(): void {
    this.keeps = true;
    this.slowTo(WHOLE);
  }

  /** Makes the place write markup, though its parent keeps values. */
  keepMarkup(): void {
    this.keeps = false;
  }

  /** Gives a place that keeps values its value. */
  keep(value: unknown): void {
    this.value = value;
  }

  /** Says that the kept value is the list of its children's. */
  keepList(): void {
    this.list = true;
  }

  // Passing values down

  /** Passes a value down to all that is written here from now on. */
  provide(key: unknown, value: unknown): void {
    this.context = new Map(this.context).set(key, value);
  }

  /** What function holes and thunks are given here. */
  scopeHere(): Scope {
    const { context, render } = this;
    return context ? scopeFor(context, render.scope) : render.scope;
  }

  // Waiting

  /** Makes this content that comes later: the page around it does not wait for its promises. */
  startRegion(): void {
    this.region = this;
  }

  /** Counts promises that start or stop being awaited here. */
  addBusy(count: number): void {
    this.busy += count;
    if (this.region !== this) return this.parent!.addBusy(count);
    const listeners = this.onQuiet;
    if (this.busy > 0 || !listeners) return;
    this.onQuiet = undefined;
    for (const listener of listeners) listener();
  }

  /** On a region: calls `listener` once, when it next has no promise to wait for. */
  whenQuiet(listener: () => void): void {
    (this.onQuiet ??= []).push(listener);
  }

  // Failing and dropping

  /** Shows `explain` each failure from here and below, before any handler. */
  explainErrors(explain: (error: unknown) => void): void {
    this.explain = explain;
  }

  /** Takes failures from here and below. The handler passes one on by throwing. */
  catchErrors(handler: (error: unknown, at: Place) => void): void {
    this.onError = handler;
  }

  /** Drops a child with all that was written here, and gives `part` a new child instead. */
  replace(child: Place, part: Part): void {
    child.drop();
    this.items.length = 0;
    this.run(() => this.child().run(part));
  }

  /** Whether it or a place above it has been abandoned. Nothing runs in it any more. */
  get dropped(): boolean {
    if (!this.render.drops) return false;
    let place: Place | undefined = this.parent;
    while (place && !place.#dropped) place = place.parent;
    return this.#dropped || !!place;
  }

  /** Calls `cleanup` if the place is dropped before `offDrop`. A place has one at most. */
  onDrop(cleanup: () => void): void {
    this.render.cleanups.set(this, cleanup);
    guard(this);
  }

  offDrop(): void {
    this.render.cleanups.delete(this);
    unguard(this);
  }

  /** Abandons the place and all below it. The hold on its parent passes to the caller. */
  drop(): void {
    this.addBusy(-this.busy);
    this.#dropped = this.render.drops = true;
    cleanUp(this);
  }

  #fail(error: unknown, at: Place): void {
    this.explain?.(error);
    try {
      if (this.onError) return this.onError(error, at);
    } catch (next) {
      error = next;
    }
    if (this.parent) this.parent.#fail(error, at);
    else this.render.stop(error);
  }
}

function append(place: Place, markup: string): void {
  if (!markup) return;
  // Most places hold one string, and a first push would reserve room for many.
  if (place.items.length === 0) place.items = [markup];
  else place.items.push(markup);
}

/** `before` is markup that has yet to be appended, and so is the result. */
function writeInline(place: Place, before: string, part: InlinePart, explain?: Explain): string {
  let content: Content | undefined;
  try {
    content = part.tryInline(place);
  } catch (error) {
    return writePart(place, before, throwing(error), explain);
  }
  if (typeof content !== 'string')
    return writePart(place, before, content ? writing(content) : part.toPart(), explain);
  // Its siblings get the same paths as if it had a place.
  place.lastOrder++;
  return before + content;
}

function writing(content: Content): Part {
  return (place) => place.write(content);
}

function throwing(error: unknown): Part {
  return () => {
    throw error;
  };
}

function writePart(place: Place, before: string, part: Part, explain: Explain | undefined): '' {
  append(place, before);
  const child = place.child();
  child.explain = explain;
  child.run(part);
  return '';
}

/** `xml` and other installed copies give arrays. */
function toSequence(items: readonly Content[]): Sequence | string {
  let markup = '';
  let sequence: SequenceBuilder | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index]!;
    if (typeof item === 'string') markup += item;
    else {
      (sequence ??= new SequenceBuilder()).add(markup, item, undefined);
      markup = '';
    }
  }
  return sequence ? sequence.end(markup) : markup;
}

/** It keeps its own stack, since a fragment that was built up in a loop nests without limit. */
function writeSequence(place: Place, content: Sequence | readonly Content[]): void {
  let markup = '';
  /** Where to go on after each nested sequence. */
  let outer: (Sequence | string)[] | undefined;
  let node: Sequence | string | undefined =
    content instanceof Sequence ? content : toSequence(content);
  while (node !== undefined) {
    if (typeof node === 'string') {
      markup += node;
      node = outer?.pop();
      continue;
    }
    const { before, pending, explain, next }: Sequence = node;
    markup += before;
    node = next;
    if (typeof pending === 'function') markup = writePart(place, markup, pending, explain);
    else if (pending instanceof InlinePart) markup = writeInline(place, markup, pending, explain);
    else {
      (outer ??= []).push(next);
      node = pending instanceof Sequence ? pending : toSequence(pending);
    }
  }
  append(place, markup);
}

function guard(place: Place): void {
  for (; place.parent && !place.parent.guarded?.has(place); place = place.parent)
    (place.parent.guarded ??= new Set()).add(place);
}

function unguard(place: Place): void {
  const { cleanups } = place.render;
  for (; place.parent && !place.guarded?.size && !cleanups.has(place); place = place.parent)
    place.parent.guarded?.delete(place);
}

function cleanUp(place: Place): void {
  const cleanup = place.render.cleanups.get(place);
  place.offDrop();
  cleanup?.();
  for (const child of place.guarded ?? []) cleanUp(child);
}
