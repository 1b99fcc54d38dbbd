// React adds `px` to a number in a `style` object. `attrs` writes the number as it is, and browsers
// drop a length that has no unit.
import type { Node } from 'estree';
import { words } from '../../rules/attributes/table.js';
import { codeOf, fileOf, rangeOf } from '../code/file.js';
import { replace, suggest } from '../code/fixes.js';
import { outcomes } from '../code/outcomes.js';
import { DEEP } from '../code/syntax.js';
import { type AttributeUse, attributeUses, propertiesOf } from '../code/uses.js';
import { settledKindsOf } from '../code/values.js';
import type { Problem } from '../finding.js';
import type { Finder } from './rule.js';

const SIDES = words(
  `top right bottom left inline inline-start inline-end block block-start block-end`,
);
const CORNERS = words(
  `top-left top-right bottom-left bottom-right start-start start-end end-start end-end`,
);
const withSides = (name: string) => [name, ...SIDES.map((side) => `${name}-${side}`)];

/** The properties that take a length, and no plain number as `line-height` and `flex` do. */
const LENGTHS = new Set([
  ...words('width height inline-size block-size').flatMap((size) => [
    size,
    `min-${size}`,
    `max-${size}`,
  ]),
  ...words('margin padding inset scroll-margin scroll-padding').flatMap(withSides),
  ...withSides('border').flatMap((border) => [border, `${border}-width`]),
  ...CORNERS.map((corner) => `border-${corner}-radius`),
  ...words(`top right bottom left gap row-gap column-gap column-width column-rule-width flex-basis
    font-size letter-spacing word-spacing text-indent text-underline-offset text-decoration-thickness
    vertical-align border-radius border-spacing outline outline-width outline-offset background-size
    grid-auto-rows grid-auto-columns grid-template-rows grid-template-columns perspective translate`),
]);

const CAPITALS = /[A-Z]/g;

function isNumberButNotZero(node: Node): boolean {
  const types = settledKindsOf(node).filter(({ kind }) => kind !== 'nullish');
  return (
    types.every(({ kind }) => kind === 'number') &&
    types.some((type) => type.kind === 'number' && type.value !== 0)
  );
}

function problemAt(name: string, node: Node): Problem {
  const edits = node.type === 'Literal' ? [replace(node, `'${codeOf(node)}px'`)] : undefined;
  return {
    rule: 'no-invalid-value',
    message: `${name} needs a unit, so browsers ignore this number. Unlike React, thunkhtml adds none. Write a string, such as '8px' or \`\${size}px\`.`,
    range: rangeOf(node),
    suggestions: suggest('Add px.', edits),
  };
}

function inStyle({ element, name, property }: AttributeUse): Problem[] {
  // On an SVG element, browsers read a plain number as pixels.
  if (name !== 'style' || !property || element?.namespace === 'svg') return [];
  return propertiesOf(property.value).flatMap(([key, declaration]) => {
    const isLength = LENGTHS.has(key.replace(CAPITALS, '-$&').toLowerCase());
    if (!isLength || fileOf(declaration) !== fileOf(property)) return [];
    return outcomes(DEEP, declaration.value)
      .filter(isNumberButNotZero)
      .map((node) => problemAt(key, node));
  });
}

export const inStyleObjects: Finder = (file) => attributeUses(file).flatMap(inStyle);
