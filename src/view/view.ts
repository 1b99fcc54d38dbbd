import { forAnyCopy } from '../engine/older-copy.js';
import type { Content, Place } from '../engine/place.js';
import { Render } from '../engine/render.js';
import { render, type RenderOptions, renderSync } from '../render/render.js';
import { put } from '../value/content.js';
import { Fragment, type Html } from '../value/fragment.js';
import { CONTENT, typeName } from '../value/kind.js';
import type { Fields, Layout, OptionalKey, Template } from './fields.js';
import { createRecord, type FieldMap } from './record.js';

/**
 * A template with its fields. It can be rendered, or stand in a hole of another template.
 *
 * @example
 * const home: View<Page> = view(page, { title: 'Home', content: () => article.read() });
 */
export interface View<T> {
  /** For the compiler only. */
  readonly '~thunkhtml': 'view';
  /** The values and thunks: the view's own copy, which you may change. */
  readonly fields: Fields<T>;
  /** The current template. */
  readonly template: Template<T>;
  /** Gives a field a value or a thunk. */
  set<K extends keyof T>(key: K, field: Fields<T>[K]): this;
  /** Removes an optional field. It throws if the view does not have it. */
  remove(key: OptionalKey<T>): this;
  /** Whether the view has this field. It runs no thunk. */
  has(key: keyof T): boolean;
  /** A field's value, running its thunk afresh. It throws if the view does not have the field. */
  get<K extends keyof T>(key: K): T[K];
  /** Replaces the template with another that needs no other fields. */
  setTemplate(template: Template<T>): this;
  /** Returns to the template that was given to `view`. */
  resetTemplate(): this;
  /** A copy with these fields replaced, for using a shared view in one request. */
  with(fields: Partial<Fields<T>>): View<T>;
  /** A copy inside a layout, which shares its thunks' results. The last wrap is outermost. */
  wrap(layout: Layout<T>): View<T>;
  /** The same as `render(view, options)`. */
  render(options?: RenderOptions): Promise<string>;
  /** The same as `renderSync(view)`. */
  renderSync(): string;
}

function checkFunction<F>(value: F, what: string): F {
  if (typeof value === 'function') return value;
  throw new TypeError(
    `a ${what} is a function, as in (v) => html\`…\`, not this ${typeName(value)}`,
  );
}

function checkFields<F>(fields: F): F {
  if (
    typeof fields === 'object' &&
    fields &&
    !Array.isArray(fields) &&
    !(fields instanceof Promise)
  )
    return fields;
  throw new TypeError(
    `fields are an object of values and thunks, as in { title: 'Home' }, not this ${typeName(fields)}`,
  );
}

function checkResult(result: unknown): unknown {
  if (result instanceof Promise) return result.then(checkResult);
  if (typeof result === 'object' && result && CONTENT in result) return result;
  throw new TypeError(
    `a template or a layout must return html\`…\`, not this ${typeName(result)}. Is the html tag or a return missing?`,
  );
}

function sameFields(a: FieldMap, b: FieldMap): boolean {
  const keys = Reflect.ownKeys(a);
  return (
    keys.length === Reflect.ownKeys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && Object.is(a[key], b[key]))
  );
}

class TemplateView<T> implements View<T> {
  declare readonly '~thunkhtml': 'view';
  readonly fields: Fields<T>;
  #template: Template<T>;
  readonly #original: Template<T>;
  readonly #layouts: readonly Layout<T>[];

  constructor(
    fields: Fields<T>,
    template: Template<T>,
    original: Template<T>,
    layouts: readonly Layout<T>[],
  ) {
    this.fields = fields;
    this.#template = template;
    this.#original = original;
    this.#layouts = layouts;
  }

  get template(): Template<T> {
    return this.#template;
  }

  /** The view as it is now, so that later changes reach neither a render nor a fragment. */
  get [CONTENT](): Content {
    const fields = { ...this.fields } as FieldMap;
    const template = this.#template;
    return forAnyCopy((place) => {
      const v = this.#recordIn(place, fields) as T;
      const inside = (layer: number) => (at: Place) => {
        // Each layer runs where its layout puts it, so that boundaries and contexts there apply.
        const layout = this.#layouts[layer];
        put(at, checkResult(layout ? layout(v, new Fragment([inside(layer - 1)])) : template(v)));
      };
      inside(this.#layouts.length - 1)(place);
    });
  }

  /** A view that stands twice in one render still runs each thunk once. */
  #recordIn({ render: { state, scope, root }, region }: Place, fields: FieldMap): FieldMap {
    // A stream may pass a million views, so its late ones are held weakly. That is too slow for all.
    if (region !== root && !state.has(TemplateView)) state.set(TemplateView, new WeakMap());
    const late = state.get(TemplateView) as WeakMap<object, unknown> | undefined;
    const known = (state.get(this) ?? late?.get(this)) as [FieldMap, FieldMap] | undefined;
    if (known && sameFields(known[0], fields)) return known[1];
    const record = createRecord(fields, scope);
    (late ?? state).set(this, [fields, record]);
    return record;
  }

  #require(key: keyof T): void {
    if (this.has(key)) return;
    const names = Object.keys(this.fields).join(', ') || 'none';
    throw new Error(`the view has no field "${String(key)}". Its fields are: ${names}`);
  }

  set<K extends keyof T>(key: K, field: Fields<T>[K]): this {
    // Assignment would take `__proto__` for the prototype.
    Object.defineProperty(this.fields, key, {
      value: field,
      writable: true,
      enumerable: true,
      configurable: true,
    });
    return this;
  }

  remove(key: OptionalKey<T>): this {
    this.#require(key);
    Reflect.deleteProperty(this.fields, key);
    return this;
  }

  has(key: keyof T): boolean {
    return Object.hasOwn(this.fields, key);
  }

  get<K extends keyof T>(key: K): T[K] {
    this.#require(key);
    return (createRecord({ ...this.fields }, new Render().scope) as T)[key];
  }

  setTemplate(template: Template<T>): this {
    this.#template = checkFunction(template, 'template');
    return this;
  }

  resetTemplate(): this {
    return this.setTemplate(this.#original);
  }

  with(fields: Partial<Fields<T>>): View<T> {
    return new TemplateView(
      { ...this.fields, ...checkFields(fields) },
      this.#template,
      this.#original,
      this.#layouts,
    );
  }

  wrap(layout: Layout<T>): View<T> {
    const layouts = [...this.#layouts, checkFunction(layout, 'layout')];
    return new TemplateView({ ...this.fields }, this.#template, this.#original, layouts);
  }

  render(options?: RenderOptions): Promise<string> {
    return render(this, options);
  }

  renderSync(): string {
    return renderSync(this);
  }

  toString(): string {
    return renderSync(this);
  }
}

/**
 * Joins a template to its fields. Each field is a value or a thunk; a thunk runs only if the
 * template reads its field, and once in a render. The template alone decides the type.
 *
 * @example
 * const page = (v: { title: string; body: Promise<string> }) => html`<h1>${v.title}</h1>${v.body}`;
 * await view(page, { title: 'Home', body: () => article.read() }).render();
 */
export function view<T>(
  template: (v: T) => Html | Promise<Html>,
  fields: NoInfer<Fields<T>>,
): View<T> {
  checkFunction(template, 'template');
  return new TemplateView<T>({ ...checkFields(fields) }, template, template, []);
}
