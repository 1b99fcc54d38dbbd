// What the rules ask of the compiler, in a form that is the same for every version of TypeScript.
import type { Node } from 'estree';

/** One member of a union. */
export type ValueType =
  /** `value` is that of a literal type. */
  | { readonly kind: 'string'; readonly value?: string }
  | { readonly kind: 'number'; readonly value?: number }
  | { readonly kind: 'boolean'; readonly value?: boolean }
  | { readonly kind: 'nullish' | 'any' }
  | { readonly kind: 'object'; readonly name: string | undefined }
  /** A value that thunkhtml made, such as `html` or `js`. `Renderable` has one with no brand. */
  | { readonly kind: 'branded'; readonly brand: string | undefined }
  /** `inner` is what it resolves to, returns or contains. */
  | { readonly kind: 'promise' | 'function' | 'list'; inner(): readonly ValueType[] };

export interface Types {
  /** Says that the types of these expressions will be needed. They may then be fetched together. */
  expect(nodes: readonly Node[]): void;
  /** The members of an expression's type. */
  typeOf(node: Node): readonly ValueType[];
  /** The property `name` of an object. It is `undefined` if the object's type does not name it. */
  propertyOf(node: Node, name: string): readonly ValueType[] | undefined;
  /** Without `strictNullChecks`, a type does not say whether its value may be missing. */
  showsNull(): boolean;
  /** The files that declare a member, as in `res.send`. */
  filesDeclaring(member: Node): readonly string[];
  /**
   * The files that declare the property `name` in the type that an expression must have, such as that
   * of the parameter it is passed to. It is `undefined` if that type does not name the property.
   */
  filesDeclaringExpected(node: Node, name: string): readonly string[] | undefined;
  /** The export of thunkhtml that a function is, through however many modules it came. */
  exportOf(node: Node): string | undefined;
  /** The function, or the value of the `const`, that a name or a member refers to in any file. */
  declaredValue(node: Node): Node | undefined;
}
