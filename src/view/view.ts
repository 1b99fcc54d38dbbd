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
  /** The same as `renderSync(view, options)`. */
  renderSync(options?: SyncOptions): string;
}

function checkFunction<F>(value: F, what: string): F {
  if (typeof value === 'function') return value;
  throw new TypeError(
    `a ${what} is a function, as in (v) => html\`…\`, not this ${typeName(value)}`,
  );
}

function checkResult(result: unknown): unknown {
  if (isThenable(result)) return Promise.resolve(result).then(checkResult);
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

/** One place where a view stands in a render. */
interface Standing {
  shared: Shared;
  scope: Scope;
  record: FieldMap;
}

const takesScope = (field: unknown) => typeof field === 'function' && field.length > 1;

/** Under another `provide` or `timeout`, a thunk that takes the scope may give another result. */
const canShare = (known: Standing, fields: FieldMap, scope: Scope) =>
  sameFields(known.shared.fields, fields) &&
  (known.scope === scope || !Object.values(fields).some(takesScope));

/** The key under which a render keeps the views that came late. */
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
      const { shared, scope, record } = this.#standIn(place, fields, template);
      const inside = (layer: number) => (at: Place) => {
        // Each layer runs where its layout puts it, so that boundaries and contexts there apply.
        const v = (at.scopeHere() === scope ? record : createRecord(shared, at.scopeHere())) as T;
        const layout = layouts[layer];
        put(at, checkResult(layout ? layout(v, new Fragment(inside(layer - 1))) : template(v)));
      };
      inside(layouts.length - 1)(place);
    });
  }

  /** A view that stands twice in one render still runs each thunk once. */
  #standIn(place: Place, fields: FieldMap, template: Template<T>): Standing {
    const { state, root } = place.render;
    const scope = place.scopeHere();
    // A stream may pass a million views, so its late ones are held weakly. That is too slow for all.
    if (place.region !== root && !state.has(LATE_VIEWS)) state.set(LATE_VIEWS, new WeakMap());
    const late = state.get(LATE_VIEWS) as WeakMap<object, unknown> | undefined;
    const known = (state.get(this) ?? late?.get(this)) as Standing | undefined;
    if (known && canShare(known, fields, scope)) return known;
    const observer = observerOf(place.render);
    const shared = share(fields, observer && { observer, name: template.name, serial: this.#serial });
    const standing = { shared, scope, record: createRecord(shared, scope) };
    (late ?? state).set(this, standing);
    return standing;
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
 * Joins a template to its fields. Each field is a value or a thunk; a thunk runs only if the
 * template reads its field, and once in a render. The template alone decides the type.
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
