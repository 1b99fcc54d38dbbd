// The types of the objects that `attrs` takes.
import type { Renderable } from '../value/renderable.js';
import type { ClassOrStyle } from './attribute-values.js';
import type {
  GlobalAttributes,
  HtmlElements,
  SvgAttributes,
  SvgElements,
} from './element-attributes.js';

/**
 * Any attributes, by name. `class` and `style` may also be objects, or arrays that contain objects.
 * To accept only the attributes of one element, use `AttributesOf`.
 *
 * @example
 * const button = (extra: Attributes) => html`<button ${attrs(extra)}>Save</button>`;
 */
export type Attributes = Readonly<Record<string, ClassOrStyle>>;

/** `data-id`, and the attributes of client libraries: `hx-get`, `:class`, `@click`, and hyperscript's `_`. */
type OtherAttributes = {
  [name: `${string}-${string}`]: Renderable;
  [name: `${string}:${string}`]: Renderable;
  [name: `${string}@${string}`]: Renderable;
  _?: Renderable;
};

type ElementName = keyof HtmlElements | keyof SvgElements | `${string}-${string}`;

type OwnAttributes<Name> = Name extends keyof HtmlElements
  ? HtmlElements[Name]
  : Name extends keyof SvgElements
    ? SvgAttributes & SvgElements[Name]
    : unknown;

/**
 * The attributes of an HTML or SVG element, for the props of a component that passes them to `attrs`.
 * It has the element's own attributes, the global ones and ARIA, and accepts any name that contains a
 * hyphen, a colon or an `@`. Each value may also be a promise or a function.
 *
 * To give a prop the name of an attribute, remove the attribute first, as in
 * `Omit<AttributesOf<'input'>, 'size'> & { size?: 'small' | 'large' }`.
 *
 * @example
 * type ButtonProps = AttributesOf<'button'> & { variant?: 'primary' | 'quiet' };
 *
 * const button = ({ variant = 'primary', ...rest }: ButtonProps, children: Renderable) =>
 *   html`<button ${attrs(rest)} type="button" class="btn btn-${variant}">${children}</button>`;
 */
export type AttributesOf<Name extends ElementName> = GlobalAttributes &
  OtherAttributes &
  OwnAttributes<Name>;

/** Accepts an interface, which has no index signature, and allows objects only in `class` and `style`. */
export type CheckedAttributes<T> = {
  readonly [K in keyof T]: string extends K
    ? ClassOrStyle
    : K extends 'class' | 'style'
      ? ClassOrStyle
      : Renderable;
};

type NamesIn<Elements> = { [Name in keyof Elements]: keyof Elements[Name] }[keyof Elements];

type OwnName = NamesIn<HtmlElements> | NamesIn<SvgElements> | keyof SvgAttributes;

/**
 * The names that editors complete in `attrs({…})`. It is the default of a type parameter, so it
 * restricts no call, and an interface, so the compiler lists its members only for completion.
 */
export interface KnownAttributes extends GlobalAttributes, Partial<Record<OwnName, Renderable>> {}
