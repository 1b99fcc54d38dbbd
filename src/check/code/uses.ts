// The places where a file's code gives a value to the page: the holes of its templates, and the
// properties of `attrs({…})` and of a component's props.
import type { CallExpression, Node, Property } from 'estree';
import { kindOf } from '../../rules/attributes/index.js';
import type { AttributeKind } from '../../rules/attributes/table.js';
import type { ElementName } from '../html/index.js';
import { type HoleSite, holesOf } from '../markup/index.js';
import type { Template } from '../template.js';
import { type CodeFile, fileOf, memoize } from './file.js';
import { outcomes, origins } from './outcomes.js';
import { attributeProps } from './props.js';
import { DEEP, isCallOf, nameOf } from './syntax.js';
import { type TemplateInCode, templatesOf } from './templates.js';

export interface HoleInMarkup {
  readonly template: TemplateInCode;
  readonly index: number;
  readonly expression: Node;
  readonly site: HoleSite;
}

/** The holes of the `html` and `xml` templates. */
export const holesIn = memoize((file: CodeFile): readonly HoleInMarkup[] =>
  templatesOf(file).flatMap((template) =>
    template.node.quasi.expressions.flatMap((expression, index) => {
      const site = holesOf(template)[index];
      return site ? { template, index, expression, site } : [];
    }),
  ),
);

const holesByOutcome = memoize(
  (file: CodeFile) =>
    new Map(
      holesIn(file).flatMap((hole) =>
        outcomes(DEEP, hole.expression).map((node) => [node, hole] as const),
      ),
    ),
);

/** The hole whose value an expression is, as opposed to an argument of a call in that hole. */
export const holeOf = (node: Node): HoleInMarkup | undefined =>
  holesByOutcome(fileOf(node)).get(node);

export const isOutput = (template: Template): boolean =>
  !!holeOf((template as TemplateInCode).node);

/** A value that is all of an attribute. */
export interface AttributeUse {
  /** It is unknown for an `attrs({…})` that is not written in a tag. */
  readonly element: ElementName | undefined;
  readonly name: string;
  readonly expression: Node;
  readonly kind: Readonly<AttributeKind>;
  /** Where the name is written, if it is a key in `attrs({…})` or in props. */
  readonly property?: Property;
  /** `AttributesOf` has a type for this prop, so the compiler checks its keywords. */
  readonly isTyped?: boolean;
}

function useOf(element: ElementName | undefined, name: string, expression: Node): AttributeUse {
  const tag = { name: element?.name.toLowerCase() ?? '', attributes: new Map<string, string>() };
  return { element, name, expression, kind: kindOf(tag, name.toLowerCase()) };
}

/** The properties with a known name in the object literals that an expression may be, or spreads. */
export function propertiesOf(node: Node, seen = new Set<Node>()): [string, Property][] {
  return origins(DEEP, node).flatMap((origin) => {
    if (origin.type !== 'ObjectExpression' || seen.has(origin)) return [];
    seen.add(origin);
    return origin.properties.flatMap((property): [string, Property][] => {
      if (property.type === 'SpreadElement') return propertiesOf(property.argument, seen);
      const name = property.type === 'Property' && nameOf(property.key, property.computed);
      return name ? [[name, property]] : [];
    });
  });
}

/** The argument of a call of `attrs`. */
export const attrsArgument = (node: Node): Node | undefined =>
  isCallOf(DEEP, node, 'attrs') ? (node as CallExpression).arguments[0] : undefined;

function usesInAttrs(call: CallExpression): AttributeUse[] {
  const hole = holeOf(call);
  // Of the calls outside templates, only few have to be asked for their type.
  if (!hole && call.arguments[0]?.type !== 'ObjectExpression') return [];
  const argument = hole?.site.in === 'text' ? undefined : attrsArgument(call);
  if (!argument) return [];
  return propertiesOf(argument)
    .filter(([, property]) => fileOf(property) === fileOf(call))
    .map(([name, property]) => ({ ...useOf(hole?.site.element, name, property.value), property }));
}

/** Those in XML with a namespace that browsers do not know are left out. */
export const attributeUses = memoize((file: CodeFile): readonly AttributeUse[] => {
  const inAttrs = file.nodes.CallExpression.flatMap(usesInAttrs);
  const inProps = attributeProps(file, new Set(inAttrs.map(({ property }) => property!))).map(
    (prop) => ({ ...useOf(undefined, prop.name, prop.property.value), ...prop }),
  );
  return [
    ...holesIn(file).flatMap(({ site: { element, attribute, isWhole }, expression }) =>
      attribute && isWhole ? useOf(element, attribute.name, expression) : [],
    ),
    ...inAttrs,
    ...inProps,
  ].filter(({ element }) => element?.namespace !== 'other');
});
