import { forAnyCopy } from '../engine/older-copy.js';
import type { RenderOptions, SyncOptions } from '../engine/options.js';
import type { Content, Place } from '../engine/place.js';
import { Render } from '../engine/render.js';
import type { Scope } from '../engine/scope.js';
import { render, renderSync } from '../render/render.js';
import { put } from '../value/content.js';
import { Fragment, type Html } from '../value/fragment.js';
import { CONTENT, typeName } from '../value/kind.js';
import { isThenable } from '../value/promise.js';
import { copyFields, type FieldMap, setField, watched } from './copy-fields.js';
import type { Fields, GivenFields, Layout, OptionalKey, Template } from './fields.js';
import { nextSerial, observerOf } from './observer.js';
import { createRecord, share, type Shared } from './record.js';

/**
 * A template together with its fields. Render it, or interpolate it in another template.
 *
 * @example
 * const home: View<Page> = view(page, { title: 'Home', content: () => article.read() });
 */
export interface View<T> {
  /** Identifies the type for the compiler. It does not exist at run time. */
  readonly '~thunkhtml': 'view';
  /** The view's own copy of its values and thunks. You can assign to it. */
  readonly fields: Fields<T>;
  /** The current template. */
  readonly template: Template<T>;
  /** Sets a field to a value or a thunk. This changes the view: use `with` on one that requests share. */
  set<K extends keyof T>(key: K, field: Fields<T>[K]): this;
  /** Removes an optional field. It throws if the view does not have it. */
  remove(key: OptionalKey<T>): this;
  /** Returns whether the view has this field, without running its thunk. */
  has(key: keyof T): boolean;
  /** Returns a field's value. A thunk runs again on each call. It throws if the view does not have the field. */
  get<K extends keyof T>(key: K): T[K];
  /** Replaces the template with another that needs no other fields. */
  setTemplate(template: Template<T>): this;
  /** Restores the template that was passed to `view`. */
  resetTemplate(): this;
  /** Returns a copy with these fields replaced. Use it to adapt a shared view to one request. */
  with(fields: Partial<Fields<T>>): View<T>;
  /** Returns a copy that renders inside a layout, which reads the same fields. The last layout is the outermost. */
  wrap(layout: Layout<T>): View<T>;
  /** The same as `render(view, options)`. */
  render(options?: RenderOptions): Promise<string>;
  /** The same as `renderSync(view, options)`. */
  renderSync(options?: SyncOptions): string;
}

function checkFunction<F>(value: F, what: 'template' | 'layout'): F {
  if (typeof value === 'function') return value;
  throw new TypeError(
    `a ${what} must be a function, but received this ${typeName(value)}. Write ${what === 'layout' ? '(v, content)' : '(v)'} => html\`…\`.`,
  );
}

function checkResult(result: unknown): unknown {
  if (isThenable(result)) return Promise.resolve(result).then(checkResult);
  if (typeof result === 'object' && result && CONTENT in result) return result;
  throw new TypeError(
    `a template or a layout must return html\`…\`, but it returned this ${typeName(result)}. Check for a missing html tag or return statement.`,
  );
}

function sameFields(a: FieldMap, b: FieldMap): boolean {
  const keys = Reflect.ownKeys(a);
  return (
    keys.length === Reflect.ownKeys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && Object.is(a[key], b[key]))
  );
}

/** A use of a view in a render: the results of its thunks, and the record that reads them. */
interface Use {
  shared: Shared;
  scope: Scope;
  record: FieldMap;
}

const takesScope = (field: unknown) => typeof field === 'function' && field.length > 1;

/** Under another `provide` or `timeout`, a thunk that takes the scope may give another result. */
const canShare = (known: Use, fields: FieldMap, scope: Scope) =>
  sameFields(known.shared.fields, fields) &&
  (known.scope === scope || !Object.values(fields).some(takesScope));

/** The key under which a render keeps the views in deferred content and async iterables. */
const LATE_VIEWS = {};

/** A bundler keeps any class with a computed key. With the key here, it can drop unused views. */
abstract class HasContent {
  protected abstract contentNow(): Content;

  get [CONTENT](): Content {
    return this.contentNow();
  }
}

class TemplateView<T> extends HasContent implements View<T> {
  declare readonly '~thunkhtml': 'view';
  // These three are its own properties, so that a test's `toEqual` compares them.
  readonly fields: Fields<T>;
  template: Template<T>;
  readonly layouts: readonly Layout<T>[];
  readonly #fields: FieldMap;
  readonly #original: Template<T>;
  readonly #serial = nextSerial();

  constructor(
    fields: FieldMap,
    template: Template<T>,
    original: Template<T>,
    layouts: readonly Layout<T>[],
  ) {
    super();
    this.fields = watched(fields) as Fields<T>;
    this.template = template;
    this.layouts = layouts;
    this.#fields = fields;
    this.#original = original;
  }

  /** The view as it is now, so that later changes reach neither a render nor a fragment. */
  protected contentNow(): Content {
    const fields = { ...this.#fields };
    const { template, layouts } = this;
    return forAnyCopy((place) => {
      const { shared, scope, record } = this.#useAt(place, fields, template);
      const inside = (layer: number) => (at: Place) => {
        // Each layer runs where its layout puts it, so that boundaries and contexts there apply.
        const v = (at.scopeHere() === scope ? record : createRecord(shared, at.scopeHere())) as T;
        const layout = layouts[layer];
        put(at, checkResult(layout ? layout(v, new Fragment(inside(layer - 1))) : template(v)));
      };
      inside(layouts.length - 1)(place);
    });
  }

  /** A view that is used twice in one render still runs each thunk once. */
  #useAt(place: Place, fields: FieldMap, template: Template<T>): Use {
    const { state, root } = place.render;
    const scope = place.scopeHere();
    // A stream may pass a million views, so its late ones are held weakly. That is too slow for all.
    if (place.region !== root && !state.has(LATE_VIEWS)) state.set(LATE_VIEWS, new WeakMap());
    const late = state.get(LATE_VIEWS) as WeakMap<object, unknown> | undefined;
    const known = (state.get(this) ?? late?.get(this)) as Use | undefined;
    if (known && canShare(known, fields, scope)) return known;
    const observer = observerOf(place.render);
    const shared = share(
      fields,
      observer && { observer, name: template.name, serial: this.#serial },
    );
    const use = { shared, scope, record: createRecord(shared, scope) };
    (late ?? state).set(this, use);
    return use;
  }

  #require(key: keyof T): void {
    if (this.has(key)) return;
    const names = Object.keys(this.fields).join(', ') || 'none';
    throw new Error(`the view has no field "${String(key)}". Its fields are: ${names}`);
  }

  set<K extends keyof T>(key: K, field: Fields<T>[K]): this {
    setField(this.#fields, key, field);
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
    return (createRecord(share({ ...this.#fields }), new Render().scope) as T)[key];
  }

  setTemplate(template: Template<T>): this {
    this.template = checkFunction(template, 'template');
    return this;
  }

  resetTemplate(): this {
    return this.setTemplate(this.#original);
  }

  with(fields: Partial<Fields<T>>): View<T> {
    return new TemplateView(
      copyFields({ ...this.#fields }, fields),
      this.template,
      this.#original,
      this.layouts,
    );
  }

  wrap(layout: Layout<T>): View<T> {
    const layouts = [...this.layouts, checkFunction(layout, 'layout')];
    return new TemplateView({ ...this.#fields }, this.template, this.#original, layouts);
  }

  render(options?: RenderOptions): Promise<string> {
    return render(this, options);
  }

  renderSync(options?: SyncOptions): string {
    return renderSync(this, options);
  }

  override toString(): string {
    return renderSync(this);
  }
}

/**
 * Creates a view from a template and its fields. Each field is a value or a thunk: a function that
 * returns the value. A thunk runs only if its field is read, and at most once in each render. The
 * template's parameter type decides which fields are required.
 *
 * @example
 * const page = (v: { title: string; body: Promise<string> }) => html`<h1>${v.title}</h1>${v.body}`;
 * await view(page, { title: 'Home', body: () => article.read() }).render();
 */
export function view<T>(
  template: Template<T> | ((v: T) => Html | Promise<Html>),
  fields: NoInfer<GivenFields<T>>,
): View<T> {
  checkFunction(template, 'template');
  return new TemplateView<T>(copyFields({}, fields), template, template, []);
}
