// The record that templates and thunks read: own, enumerable, read-only fields that resolve on first use.
import type { Scope } from '../engine/scope.js';
import { onceIn } from '../value/lazy.js';
import { isPlainPromise, isThenable, markHandled } from '../value/promise.js';
import { type FieldMap, methods } from './copy-fields.js';
import { FieldTimer, type ObservedView } from './observer.js';

/** One run of one thunk. */
interface Run {
  key: PropertyKey;
  /** True until the thunk has returned and its promise has settled. It is a separate object because that promise keeps it in memory. */
  state: { running: boolean };
  /** The running thunks that it has read, and so may be waiting for. */
  reads: Set<Run> | undefined;
  /** Whether it is async, and so may read after the call has returned. */
  waits: boolean;
  failed: boolean;
  result: unknown;
  /** Only with `onField`. */
  timer: FieldTimer | undefined;
}

/** What the template and the thunks of one view have in common during one render. */
export interface Shared {
  /** A snapshot, which must not change. */
  fields: FieldMap;
  runs: Map<PropertyKey, Run>;
  /** The thunk that is on the call stack. */
  current: Run | undefined;
  /** Only with `onField`. */
  observed: ObservedView | undefined;
}

/** The chain of running thunks from one to another, if there is one. */
function pathBetween(from: Run, to: Run, seen = new Set<Run>()): Run[] | undefined {
  if (from === to) return [to];
  if (!from.state.running || seen.has(from)) return;
  seen.add(from);
  for (const next of from.reads ?? []) {
    const path = pathBetween(next, to, seen);
    if (path) return [from, ...path];
  }
}

const isPromise = (value: unknown) =>
  typeof value === 'object' &&
  !!value &&
  'then' in value &&
  isThenable(value) &&
  isPlainPromise(value);

function endWhenSettled(state: Run['state'], promise: Promise<unknown>): void {
  const end = () => void (state.running = false);
  promise.then(end, end);
}

function refuseWrite(_: FieldMap, key?: unknown): never {
  const what = typeof key === 'string' ? `the field "${key}"` : 'the fields';
  throw new TypeError(
    `a template or a thunk cannot change ${what}. Use view.set() or view.with() before the render.`,
  );
}

/**
 * Each thunk reads through a handler of its own. That identifies the reader even after an `await`,
 * which is how async thunks that wait on each other are found.
 */
class Handler implements ProxyHandler<FieldMap> {
  constructor(
    readonly shared: Shared,
    readonly scope: Scope,
    readonly reader: Run | undefined,
  ) {}

  get(fields: FieldMap, key: PropertyKey): unknown {
    if (!Object.hasOwn(fields, key)) return;
    const field = fields[key];
    // A helper reads through the record of the thunk that made it, on behalf of the one that calls it.
    const reader = this.shared.current ?? this.reader;
    reader?.timer?.read(key);
    if (typeof field !== 'function') return onceIn(this.scope, field);
    const known = this.shared.runs.get(key);
    const run = known ?? {
      key,
      state: { running: true },
      reads: undefined,
      waits: false,
      failed: false,
      result: undefined,
      timer: undefined,
    };
    if (run.state.running && reader?.state.running) {
      const cycle = known && pathBetween(run, reader);
      if (cycle) {
        const path = [...cycle, run].map((step) => String(step.key)).join(' → ');
        throw new Error(
          `these fields depend on each other: ${path}. Change one of them so that it does not read the next.`,
        );
      }
      (reader.reads ??= new Set()).add(run);
    }
    if (!known) this.start(fields, run, field as (v: FieldMap, scope: Scope) => unknown);
    if (run.failed) throw run.result;
    return typeof run.result === 'function' && this.reader?.waits
      ? this.onBehalf(run.result)
      : run.result;
  }

  /** After an `await`, the call stack no longer shows which thunk calls a helper, so this wrapper records it. */
  onBehalf(helper: object): object {
    const { shared, reader } = this;
    return new Proxy(helper, {
      apply(target: () => unknown, self, args) {
        const outer = shared.current;
        shared.current ??= reader;
        try {
          return Reflect.apply(target, self, args);
        } finally {
          shared.current = outer;
        }
      },
    });
  }

  start(fields: FieldMap, run: Run, thunk: (v: FieldMap, scope: Scope) => unknown): void {
    const { shared, scope } = this;
    const outer = shared.current;
    shared.runs.set(run.key, run);
    shared.current = run;
    run.waits =
      (thunk as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === 'AsyncFunction';
    run.timer = shared.observed && new FieldTimer(shared.observed, run.key);
    try {
      run.result = onceIn(scope, thunk(new Proxy(fields, new Handler(shared, scope, run)), scope));
    } catch (error) {
      run.failed = true;
      run.result = error;
    }
    shared.current = outer;
    const { result, state } = run;
    if (run.failed) run.timer?.threw();
    else run.timer?.returned(result);
    run.waits = isPromise(result) && !run.failed;
    if (run.waits) return endWhenSettled(state, result as Promise<unknown>);
    markHandled(result);
    state.running = false;
  }

  has(fields: FieldMap, key: PropertyKey): boolean {
    return Object.hasOwn(fields, key);
  }

  // A getter, so that listing the fields runs no thunk.
  getOwnPropertyDescriptor(fields: FieldMap, key: PropertyKey): PropertyDescriptor | undefined {
    if (!Object.hasOwn(fields, key)) return;
    const enumerable = !methods.has(fields[key] as object);
    return { get: () => this.get(fields, key), enumerable, configurable: true };
  }

  set(fields: FieldMap, key: PropertyKey): never {
    refuseWrite(fields, key);
  }

  defineProperty(fields: FieldMap, key: PropertyKey): never {
    refuseWrite(fields, key);
  }

  deleteProperty(fields: FieldMap, key: PropertyKey): never {
    refuseWrite(fields, key);
  }

  setPrototypeOf(fields: FieldMap): never {
    refuseWrite(fields);
  }

  preventExtensions(fields: FieldMap): never {
    refuseWrite(fields);
  }
}

export const share = (fields: FieldMap, observed?: ObservedView): Shared => ({
  fields,
  runs: new Map(),
  current: undefined,
  observed,
});

/** A thunk is given the scope of the record through which it is first read. */
export const createRecord = (shared: Shared, scope: Scope): FieldMap =>
  new Proxy(shared.fields, new Handler(shared, scope, undefined));
