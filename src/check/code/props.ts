// The props that a component will pass to `attrs`: those of an object whose type is an `AttributesOf`.
import type { Node, Property } from 'estree';
import type { CodeFile } from './file.js';
import { valueOf } from './scope.js';
import { nameOf } from './syntax.js';

export interface AttributeProp {
  readonly name: string;
  readonly property: Property;
  /** The type names it, as opposed to accepting it for its hyphen, colon or `@`. */
  readonly isTyped: boolean;
}

const ATTRIBUTE_TYPES = /\/tags\/(?:element-attributes|attribute-types)(?:\.d)?\.ts$/;
// The compiler checks the other props well enough, and most objects have none of these.
const WORTH_CHECKING = /[-:@]|^(?:on[a-z]+|style)$/;
const ACCEPTED_BY_PATTERN = /[-:@]/;
/** Every `AttributesOf` has this attribute, and nobody omits it. */
const MARK = 'accesskey';

/** The properties of an object literal, or of a constant that is one, with those that it spreads. */
function propsIn(node: Node, seen = new Set<Node>()): [string, Property][] {
  const object = valueOf(node) ?? node;
  if (object.type !== 'ObjectExpression' || seen.has(object)) return [];
  seen.add(object);
  return object.properties.flatMap((property): [string, Property][] => {
    if (property.type === 'SpreadElement') return propsIn(property.argument, seen);
    const name = property.type === 'Property' && nameOf(property.key, property.computed);
    return name && WORTH_CHECKING.test(name) ? [[name, property]] : [];
  });
}

/** A prop that the component declares again is its own, and may mean anything. */
const areOurs = (files: readonly string[] | undefined) =>
  !!files?.length && files.every((file) => ATTRIBUTE_TYPES.test(file));

/** `known` are the properties to leave out. */
export function attributeProps(
  { nodes, types }: CodeFile,
  known: ReadonlySet<Property>,
): AttributeProp[] {
  if (!types) return [];
  const names = nodes.CallExpression.flatMap((call) =>
    call.arguments.filter(({ type }) => type === 'Identifier'),
  );
  const found = new Map<Property, AttributeProp>();
  for (const node of [...nodes.ObjectExpression, ...names])
    for (const [name, property] of propsIn(node)) {
      if (known.has(property) || found.has(property)) continue;
      const files = types.filesDeclaringExpected(node, name);
      const isAttribute = files
        ? areOurs(files)
        : ACCEPTED_BY_PATTERN.test(name) && areOurs(types.filesDeclaringExpected(node, MARK));
      if (isAttribute) found.set(property, { name, property, isTyped: !!files });
    }
  return [...found.values()];
}
