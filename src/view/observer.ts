// Times the thunks of a render for its `onField` handler. None of this runs without that option.
import type { FieldRun, OnField } from '../engine/field-run.js';
import { optionsOf } from '../engine/options.js';
import type { Driver, RenderState } from '../engine/place.js';
import { whenAwaited } from '../value/lazy.js';
import { isPlainPromise, isThenable } from '../value/promise.js';
import type { MicrotaskClock } from './microtask-clock.js';

/** One use of a view in a render. */
export interface ObservedView {
  readonly observer: FieldObserver;
  /** The name of its template. */
  readonly name: string;
  /** The view's number in the order of creation. */
  readonly serial: number;
}

/** What `profile` needs to know about a run, beyond what `onField` receives. */
export interface RunDetails {
  /** The same object for all runs that can read each other. */
  readonly view: ObservedView;
  /** Its start and its end on the microtask clock. */
  readonly ticks: { readonly start: number; readonly end: number };
  /** It was reported without having settled. */
  readonly unfinished: boolean;
  /** A view with a higher serial number was created after the run, and so may hold its result. */
  readonly lastSerial: number;
}

/** `profile` gives one to the observer. */
export interface Recording {
  readonly clock: MicrotaskClock;
  readonly details: Map<FieldRun, RunDetails>;
}

let lastSerial = 0;

/** Numbers a new view. That is cheaper than reading the clock for each one. */
export const nextSerial = (): number => ++lastSerial;

/** Times one run of one thunk, and reports it once. */
export class FieldTimer {
  /**
   * It is cleared when the run is reported, because a promise that never settles keeps this timer,
   * and must not keep the render through it.
   */
  #view: ObservedView | undefined;
  readonly #field: string;
  readonly #reads = new Set<string>();
  #start = performance.now();
  #startTick: number | undefined;
  #syncTime = 0;
  /** Whether the thunk returned a lazy query that nothing has awaited yet. */
  #idle = false;

  constructor(view: ObservedView, key: PropertyKey) {
    this.#view = view;
    this.#field = String(key);
    this.#startTick = view.observer.recording?.clock.read();
    view.observer.unreported.add(this);
  }

  read(key: PropertyKey): void {
    if (this.#view) this.#reads.add(String(key));
  }

  threw(): void {
    this.#report('failed');
  }

  returned(result: unknown): void {
    this.#syncTime = performance.now() - this.#start;
    if (typeof result !== 'object' || !result || !('then' in result) || !isThenable(result))
      return this.#report('done', this.#syncTime);
    if (isPlainPromise(result)) return this.#follow(result);
    // Calling `then` would start the query.
    this.#idle = true;
    whenAwaited(result, (promise, start) => {
      this.#idle = false;
      this.#start = start;
      this.#startTick = this.#view?.observer.recording?.clock.read();
      this.#follow(promise);
    });
  }

  /** Called when the render ends. A pending run is reported now if `giveUp` is set, or else when it settles. */
  end(giveUp: boolean): void {
    if (this.#idle) this.#report('done', this.#syncTime);
    else if (giveUp) this.#report('unfinished');
  }

  #follow(promise: PromiseLike<unknown>): void {
    promise.then(
      () => this.#report('done'),
      () => this.#report('failed'),
    );
  }

  #report(
    outcome: 'done' | 'failed' | 'unfinished',
    duration = performance.now() - this.#start,
  ): void {
    const view = this.#view;
    if (!view) return;
    this.#view = undefined;
    const run: FieldRun = {
      view: view.name,
      field: this.#field,
      start: this.#start,
      duration,
      reads: [...this.#reads],
      failed: outcome !== 'done',
    };
    const { recording } = view.observer;
    const tick = recording?.clock.read() ?? 0;
    recording?.details.set(run, {
      view,
      ticks: { start: this.#idle ? tick : (this.#startTick ?? tick), end: tick },
      unfinished: outcome === 'unfinished',
      lastSerial,
    });
    view.observer.report(this, run);
  }
}

/** Passes the runs of one render to its handler. */
export class FieldObserver {
  readonly unreported = new Set<FieldTimer>();
  recording: Recording | undefined;
  readonly #onField: OnField;
  readonly #driver: Driver | undefined;

  constructor(render: RenderState, onField: OnField) {
    this.#onField = onField;
    this.#driver = render.driver;
    // If content was abandoned, as by a `timeout`, what it waited for may never settle.
    render.whenEnded?.(() => this.end({ giveUp: !!render.failure || render.drops }));
  }

  end({ giveUp }: { giveUp: boolean }): void {
    for (const timer of this.unreported) timer.end(giveUp);
  }

  report(timer: FieldTimer, run: FieldRun): void {
    this.unreported.delete(timer);
    try {
      const result: unknown = this.#onField(run);
      if (result instanceof Promise) result.catch((error) => this.#handlerFailed(error));
    } catch (error) {
      this.#handlerFailed(error);
    }
  }

  #handlerFailed(error: unknown): void {
    if (this.#driver) this.#driver.report(error);
    else console.error(error);
  }
}

/** The observer of a render, or `undefined` if it has no `onField`. */
export function observerOf(render: RenderState): FieldObserver | undefined {
  const { onField } = optionsOf(render);
  if (!onField) return;
  let observer = render.state.get(FieldObserver) as FieldObserver | undefined;
  if (!observer) render.state.set(FieldObserver, (observer = new FieldObserver(render, onField)));
  return observer;
}
