// Random pages that use every feature of the engine. A page is described as data, so that fast-check
// can shrink it and any copy of the package can build it.
import fc from 'fast-check';
import type { Clock } from './clock.js';

/** A kind, then its arguments: see `makers` below. */
export type PageNode = [kind: string, ...args: unknown[]];

const delay = fc.constantFrom(0, 0, 1, 2, 3, 5, 8, 13);
const index = fc.nat(2);
const node = (kind: string, ...args: fc.Arbitrary<unknown>[]) =>
  fc.tuple(fc.constant(kind), ...args) as fc.Arbitrary<PageNode>;

/** Pages in which `weights` makes a kind more common, or with 0 leaves it out. */
export function randomPage(weights: Record<string, number> = {}): fc.Arbitrary<PageNode> {
  const choose = (kinds: [string, number, ...fc.Arbitrary<unknown>[]][]) =>
    fc.oneof(
      ...kinds.map(([kind, weight, ...args]) => ({
        arbitrary: node(kind, ...args),
        weight: weights[kind] ?? weight,
      })),
    );
  const leaf = choose([
    ['value', 10, fc.constantFrom('a', 'b', '<&>', '\nc', '', 7, null)],
    ['link', 6, index],
    ['addLink', 10, index, index],
    ['outlet', 6, index],
    ['use', 6, index],
    ['read', 2, index],
    ['nonce', 1],
    ['signal', 2],
    ['throw', 1, index],
    ['reject', 2, delay, index],
    ['id', 0],
  ]);
  const above = (child: fc.Arbitrary<PageNode>) => {
    const children = fc.array(child, { minLength: 1, maxLength: 4 });
    return choose([
      ['list', 24, children],
      ['element', 10, fc.nat(7), child, child],
      ['function', 5, child],
      ['async', 10, delay, child],
      ['promise', 4, delay, child],
      ['query', 1, delay, child],
      ['iterable', 5, fc.array(fc.tuple(delay, child), { maxLength: 3 })],
      ['join', 1, children],
      ['twice', 2, child],
      ['add', 8, index, fc.constantFrom(undefined, undefined, 'k', 'l'), child],
      ['set', 5, index, child],
      ['wrap', 4, index, child],
      ['provide', 5, index, fc.constantFrom('x', 'y'), child],
      ['useAround', 3, index, child],
      ['boundary', 8, child, child],
      ['timeout', 3, delay, child],
      ['defer', 8, delay, child, child],
      ['cached', 3, fc.boolean(), child],
      ['view', 4, delay, child, fc.option(child)],
      ['idAround', 0, child],
    ]);
  };
  let tree = leaf;
  for (let depth = 0; depth < 4; depth++)
    tree = fc.oneof({ arbitrary: leaf, weight: 2 }, { arbitrary: above(tree), weight: 3 });
  const body = node('list', fc.array(tree, { minLength: 1, maxLength: 5 }));
  return fc.oneof(body, node('document', body));
}

/** Earlier releases lack some of today's exports. */
type Copy = Partial<typeof import('thunkhtml')>;

/** The copies of the package that a page is built from. They may all be the same. */
export interface Copies {
  /** Gives `html`. */
  tags: Copy;
  /** Gives slots, contexts, boundaries, views and the rest. */
  features: Copy;
}

export interface Surroundings {
  clock: Pick<Clock, 'sleep'>;
  /** Is given all that the page's own code can observe. */
  log(event: string): void;
}

/** Messages of the library may be reworded, so only those of the page's own errors are compared. */
export const describeError = (error): string =>
  error?.message?.startsWith('planned') ? error.message : `${error?.name}`;

export function buildPage(
  page: PageNode,
  { tags, features }: Copies,
  { clock, log }: Surroundings,
) {
  const { html } = tags;
  const slots = [0, 1, 2].map(() => features.slot());
  const contexts = [0, 1, 2].map((n) => features.context(`default${n}`));
  const planned = (n) => new Error(`planned ${n}`);
  const link = (n) => html`<link rel="stylesheet" href="/${n}.css">`;
  const elements = [
    (a, b) => html`<div>${a}<hr>${b}</div>`,
    (a, b) => html`<ul><li>${a}</li><li>${b}</li></ul>`,
    (a, b) => html`<section>${a}${b}</section>`,
    (a, b) => html`<p title="${a}">${b}</p>`,
    (a, b) => html`<pre>${a}</pre>${b}`,
    (a, b) => html`<template>${a}</template>${b}`,
    (a, b) => html`<textarea>${a}</textarea>${b}`,
    (a, b) => html`${a} and ${b}`,
  ];

  const makers = {
    document: (body) =>
      html`<!doctype html><head><title>${slots[0].outlet()}</title>${slots[1].outlet()}</head><body>${build(body)}</body>`,
    value: (value) => value,
    link,
    list: (children) => children.map(build),
    element: (n, a, b) => elements[n](build(a), build(b)),
    join: (children) => features.join?.(children.map(build), ','),
    twice: (child) => Array(2).fill(html`<b>${build(child)}</b>`),
    nonce: () => features.nonce,

    function: (child) => () => (log('function'), build(child)),
    async: (ms, child) => () => clock.sleep(ms).then(() => (log('async'), build(child))),
    promise: (ms, child) => html`${clock.sleep(ms).then(() => build(child))}`,
    query: (ms, child) => ({
      then(resolve, reject) {
        log('query');
        clock
          .sleep(ms)
          .then(() => build(child))
          .then(resolve, reject);
      },
    }),
    iterable: (items) =>
      async function* () {
        try {
          for (const [ms, child] of items) {
            await clock.sleep(ms);
            log('item');
            yield [build(child)];
          }
        } finally {
          log('iterator closed');
        }
      },
    signal: () => (scope) => scope.signal.addEventListener('abort', () => log('aborted')),
    throw: (n) => () => {
      throw planned(n);
    },
    reject: (ms, n) => () => clock.sleep(ms).then(() => Promise.reject(planned(n))),

    addLink: (slot, n) => slots[slot].add(link(n)),
    add: (slot, key, child) => slots[slot].add(build(child), { key }),
    set: (slot, child) => slots[slot].set(build(child)),
    outlet: (slot) => slots[slot].outlet(),
    wrap: (slot, child) =>
      slots[slot].outlet((content) => (log('wrap'), ['(', content, build(child), ')'])),

    provide: (n, value, child) => contexts[n].provide(value, build(child)),
    use: (n) => contexts[n].use((value) => value),
    useAround: (n, child) => contexts[n].use((value) => [value, build(child)]),
    read: (n) => (scope) => contexts[n].read?.(scope),

    boundary: (child, fallback) =>
      features.errorBoundary(build(child), (error) => [describeError(error), build(fallback)]),
    // The half keeps the time limit from ending together with a delay.
    timeout: (ms, child) => features.timeout?.(ms + 0.5, build(child)),
    defer: (ms, child, fallback) =>
      features.defer(ms === 1 ? build(child) : makers.async(ms, child), {
        fallback: build(fallback),
      }),
    cached(isAsync, child) {
      const make = () => (log('cached'), html`<i>${build(child)}</i>`);
      const get = features.cached(isAsync ? async () => make() : make);
      return [get(), () => get()];
    },
    view(ms, child, inLayout) {
      const made = features.view((v) => html`<main>${v.title}${v.body}${v.title}</main>`, {
        title: () => (log('thunk'), clock.sleep(ms).then(() => 'title')),
        body: () => build(child),
      });
      if (!inLayout) return made;
      return made.wrap((v, content) => html`<nav>${build(inLayout)}${v.title}</nav>${content}`);
    },

    id: () => features.uniqueId((id) => `[id ${id}]`),
    idAround: (child) => features.uniqueId((id) => [`[id ${id}]`, build(child)]),
  };
  const build = ([kind, ...args]: PageNode) => makers[kind](...args);
  return build(page);
}
