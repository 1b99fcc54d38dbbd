import type { RenderOptions, SyncOptions } from '../engine/options.js';
import type { Content } from '../engine/place.js';
import { Render } from '../engine/render.js';
import { render, renderSync } from '../render/render.js';
import { describeValue } from '../value/describe.js';
import { HasContent, type Html } from '../value/fragment.js';
import { copyFields, type FieldMap, setField, watched } from './copy-fields.js';
import type { Fields, GivenFields, Layout, OptionalKey, Template } from './fields.js';
import { nextSerial } from './observer.js';
import { createRecord, share } from './record.js';
import { ViewPart } from './view-part.js';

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
    `a ${what} must be a function, but received ${describeValue(value)}. Write ${what === 'layout' ? '(v, content)' : '(v)'} => html\`…\`.`,
  );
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
  contentNow(): Content {
    const { template, layouts } = this;
    const fields = { ...this.#fields };
    return new ViewPart({ view: this, serial: this.#serial, fields, template, layouts });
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

  /** Frameworks send an unknown object as JSON, which would publish fields that the page never shows. */
  toJSON(): never {
    throw new TypeError(
      "a view cannot be converted to JSON, because that would expose all of its fields. To answer a request, use thunkhtml's send(res, view) instead of the framework's own res.send(view). To get the markup, use await render(view).",
    );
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
