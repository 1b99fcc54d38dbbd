// Fields that come from a class, and contexts inside thunks.
import { describe, expect, test } from 'vitest';
import { attrs, context, html, render, renderSync, view } from 'thunkhtml';
import { sleep } from '../support/async.js';

class Person {
  #calls = [];
  first = 'Ada';
  get fullName() {
    this.#calls.push('fullName');
    return `${this.first} L.`;
  }
  get calls() {
    return this.#calls;
  }
  greeting(v) {
    this.#calls.push('greeting');
    return `Hello, ${v.fullName}`;
  }
}
class Author extends Person {}

describe('getters', () => {
  const twice = (v) => html`${v.fullName}|${v.fullName}`;
  test.each([
    ['view', (person) => view(twice, person)],
    ['with', (person) => view(twice, {}).with(person)],
    [
      'a copy of a view',
      (person) =>
        view(twice, person)
          .with({})
          .wrap((v, body) => html`${v.fullName && body}`),
    ],
  ])('through %s run on their instance, when read, once in a render', (_, make) => {
    const person = new Author();
    const page = make(person);
    expect(person.calls).toEqual([]);
    expect(page.renderSync()).toBe('Ada L.|Ada L.');
    person.first = 'Grace';
    expect(page.renderSync()).toBe('Grace L.|Grace L.');
    expect(person.calls).toEqual(['fullName', 'fullName']);
  });

  test("an object's own getter is lazy too", () => {
    const fields = {
      a: 1,
      get b() {
        throw new Error('read');
      },
    };
    expect(view((v) => html`${v.a}`, fields).renderSync()).toBe('1');
    expect(() => view((v) => html`${v.b}`, fields).renderSync()).toThrow('read');
  });

  test('a method is a thunk, which only its name runs', () => {
    const person = new Person();
    expect(view((v) => html`${Object.keys({ ...v }).join()}`, person).renderSync()).toBe(
      'first,fullName,calls',
    );
    expect(person.calls).not.toContain('greeting');
    expect(view((v) => html`${v.greeting}`, person).renderSync()).toBe('Hello, Ada L.');
  });

  test('attrs reads them too', () => {
    const link = new (class {
      id = 'a';
      get href() {
        return `/${this.id}`;
      }
    })();
    expect(`${html`<a ${attrs(link)}>`}`).toBe('<a id="a" href="/a">');
  });
});

describe('read', () => {
  const locale = context('en');
  const greeting = view((v) => html`${v.text}`, {
    text: async (v, scope) => (await sleep(1), locale.read(scope)),
  });

  test('gives a function hole the nearest value, after a wait too', async () => {
    const hole = async (scope) => (await sleep(1), locale.read({ ...scope }));
    expect(await render([hole, locale.provide('de', [hole, locale.provide('fr', hole)])])).toBe(
      'endefr',
    );
  });

  test('gives a thunk the value where its view stands', async () => {
    expect(
      await render([greeting, locale.provide('de', greeting), locale.provide('fr', greeting)]),
    ).toBe('endefr');
  });

  test('gives a thunk the value that a layout provides', async () => {
    expect(await greeting.wrap((v, body) => locale.provide('de', body)).render()).toBe('de');
  });

  test('a thunk that takes no scope runs once under any values', () => {
    let runs = 0;
    const page = view((v) => html`${v.n}`, { n: () => ++runs });
    expect(renderSync([page, locale.provide('de', page)])).toBe('11');
  });

  test('the signal is the same under a provide', () => {
    const signals = [];
    const note = ({ signal }) => void signals.push(signal);
    renderSync([note, locale.provide('de', note)]);
    expect(signals[1]).toBe(signals[0]);
  });

  test("a test's own scope gives the default, and what is no scope is refused", () => {
    expect(locale.read({ signal: new AbortController().signal })).toBe('en');
    expect(() => view((v) => html`${v.a}`, { a: (v) => locale.read(v) }).renderSync()).toThrow(
      '(v, scope)',
    );
  });
});
