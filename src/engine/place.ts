// The protocol for everything that resolves later. A part is a function that is given a place in the
// page and fills it, now or after a wait. Parts made by one installed copy of the package run on
// places made by another, so members may be added here but never renamed or removed.

export type Part = (place: Place) => void;

/** Finished markup, a part, or a list of either. Lists nest to any depth. */
export type Content = string | Part | readonly Content[];

/**
 * What a function hole or a thunk is given.
 *
 * @example
 * html`${({ signal }) => fetch(url, { signal }).then((r) => r.text())}`
 */
export interface Scope {
  /** Aborts when the render fails, is cancelled or loses its client. */
  readonly signal: AbortSignal;
}

/** The reader, as the functions among a place's items see it. */
export interface Cursor {
  /** Rewrites the next markup that is not empty. */
  fix: ((markup: string) => string) | undefined;
}

/** How a place reaches the reader. */
export const WHOLE = 0; // complete, and nothing may be written into its midst
export const HELD = 1; // complete, but for sections that follow later
export const LIVE = 2; // piece by piece

export const MAX_DEPTH = 1000;

export const tooDeep = (): RangeError =>
  new RangeError(
    `content nests more than ${MAX_DEPTH} levels deep. Does a template or a list include itself?`,
  );

export const ignore = (): void => {};

/** An AbortController costs more than a small page, so it is made on first use. */
export class RenderScope implements Scope {
  declare readonly signal: AbortSignal;
  #controller?: AbortController;

  // One getter for all scopes: a closure for each would keep its page alive until a full collection.
  static readonly #signal = {
    enumerable: true,
    get(this: RenderScope) {
      return (this.#controller ??= new AbortController()).signal;
    },
  };

  constructor() {
    Object.defineProperty(this, 'signal', RenderScope.#signal);
  }

  static abort(scope: RenderScope, reason: unknown): void {
    (scope.#controller ??= new AbortController()).abort(reason);
  }
}

/** The state of one render. */
export class Render {
  readonly root: Place = new Place(this);
  readonly scope = new RenderScope();
  /** Whatever a feature keeps for this render, under a key of its own. */
  readonly state = new Map<object, unknown>();
  /** Called after each turn: each time the page has grown as far as it can without waiting. */
  readonly afterTurn: (() => void)[] = [];
  /** Called if the place is dropped before it has removed its entry. */
  readonly cleanups = new Map<Place, () => void>();
  /** The number of places so far. */
  count = 0;
  /** Whether any place has been dropped. Until then no place needs to ask its ancestors. */
  drops = false;
  failure?: { error: unknown };
  /** Absent in a render that cannot wait. */
  driver?: Driver;

  /** Resumes a held place, then lets features and the driver react. */
  turn(place: Place, part: Part): void {
    place.run(part);
    for (const hook of this.afterTurn) hook();
    this.driver?.changed();
  }

  /** Ends the render for good. No error boundary sees the error. */
  stop(error: unknown): void {
    if (this.failure) return;
    this.failure = { error };
    this.root.drop();
    RenderScope.abort(this.scope, error);
    this.driver?.changed();
  }
}

/** What a render that can wait adds to one that cannot. */
export interface Driver {
  changed(): void;
  /** Holds the place until the promise settles, then continues in it. */
  wait<T>(place: Place, promise: PromiseLike<T>, then: (value: T) => void): void;
  /** Continues in the place with each item, as fast as its pace allows. */
  iterate<T>(place: Place, source: AsyncIterable<T>, each: (item: T) => void): void;
  /** For a fault that does not end the render. */
  report(error: unknown): void;
  /** Streams only. Promises more output; the function it returns delivers it. */
  reserve?(): (markup: () => string) => void;
  nonce?: string | undefined;
}

export class Place {
  /** Markup, places, and functions that the reader calls as it passes. */
  readonly items: (string | Place | ((reader: Cursor) => void))[] = [];
  /** Holds on this place, its unfinished children included. It is complete at zero. */
  open = 1;
  /** Promises awaited here and below, within the region. */
  busy = 0;
  /** The nearest place whose waits are not its parent's: the root, or content that comes later. */
  region: Place;
  pace: number;
  /** Outside of text a place keeps a value, or a list of places, for its position's rule. */
  keeps: boolean;
  value: unknown;
  list = false;
  /** Values that are passed down the tree. */
  context: ReadonlyMap<unknown, unknown> | undefined;
  readonly depth: number;
  /** Sorts siblings in document order. */
  readonly order: number;
  /** Takes failures from here and below. It passes one on by throwing. */
  onError?: (error: unknown, at: Place) => void;
  /** Resumes the place when the reader has taken all it has. */
  onDemand?: Part | undefined;
  #dropped = false;

  constructor(
    readonly render: Render,
    readonly parent?: Place,
    readonly onDone: Part = ignore,
  ) {
    this.region = parent?.region ?? this;
    this.pace = parent?.pace ?? WHOLE;
    this.keeps = !!parent?.keeps;
    this.context = parent?.context;
    this.depth = parent ? parent.depth + 1 : 0;
    this.order = parent ? ++render.count : 0;
    if (this.depth > MAX_DEPTH) render.stop(tooDeep());
  }

  get dropped(): boolean {
    if (!this.render.drops) return false;
    let place: Place | undefined = this.parent;
    while (place && !place.#dropped) place = place.parent;
    return this.#dropped || !!place;
  }

  /** A child that this place neither shows nor waits for. It starts held: `run` it. */
  branch(onDone?: Part): Place {
    return new Place(this.render, this, onDone);
  }

  /** A child that this place waits for. It is shown here, unless `then` is to decide on that. */
  child(then?: Part): Place {
    const child = this.branch(() => this.run(() => then?.(child)));
    this.open++;
    if (!then) this.items.push(child);
    return child;
  }

  /** Runs a part here, and gives up one hold. */
  run(part: Part): void {
    if (this.dropped) return;
    try {
      part(this);
    } catch (error) {
      this.#fail(error, this);
    }
    if (!this.dropped && !--this.open) this.onDone(this);
  }

  write(content: Content): void {
    // A stack of its own, since a fragment that was built up in a loop nests without limit.
    const stack = [content];
    for (let next; (next = stack.pop()) !== undefined;) {
      if (typeof next === 'string') this.items.push(next);
      else if (typeof next === 'function') this.child().run(next);
      else for (let i = next.length; i--;) stack.push(next[i]!);
    }
  }

  /** Counts promises that start or stop being awaited here. */
  addBusy(count: number): void {
    this.busy += count;
    if (this.region !== this) this.parent!.addBusy(count);
  }

  /** Abandons the place and all below it. The hold on its parent passes to the caller. */
  drop(): void {
    this.addBusy(-this.busy);
    this.#dropped = this.render.drops = true;
    const { cleanups } = this.render;
    for (const [place, cleanup] of cleanups) if (place.dropped && cleanups.delete(place)) cleanup();
  }

  #fail(error: unknown, at: Place): void {
    try {
      if (this.onError) return this.onError(error, at);
    } catch (next) {
      error = next;
    }
    if (this.parent) this.parent.#fail(error, at);
    else this.render.stop(error);
  }
}
