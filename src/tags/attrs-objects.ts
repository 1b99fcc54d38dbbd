// The objects that `attrs` accepts in a `class` and a `style`, as in `['btn', { active }]`.
import { BoundedCache } from '../rules/bounded-cache.js';
import { invalidName } from '../rules/positions/attribute-list.js';
import { whenResolved } from '../value/collect.js';
import { isPending } from '../value/content.js';
import { HOLE } from '../value/hole.js';
import {
  ATTRS,
  CONTENT,
  isArray,
  isJoined,
  isPrimitive,
  JSON_VALUE,
  SNIPPET,
  typeName,
} from '../value/kind.js';
import { isThenable, markHandled } from '../value/promise.js';
import { snippetOf } from '../value/snippet.js';
import { textOf } from '../value/text.js';
import { planSnippet } from './snippet-plans.js';
import { makeSnippet, type SnippetPlan } from './snippet.js';

/** Whether a value is an object of names, and not a list, a promise or one of our own values. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || !value || isArray(value) || isThenable(value)) return false;
  if (value.constructor !== Object && typeName(value) !== 'Object') return false;
  if (CONTENT in value || JSON_VALUE in value || ATTRS in value || SNIPPET in value) return false;
  return !(Symbol.iterator in value || Symbol.asyncIterator in value);
}

/** Turns one property of an object into one item of the attribute's list. */
type ToItem = (key: string, value: unknown) => unknown;

const className: ToItem = (name, isOn) => (isOn ? name : undefined);

const PROPERTY_NAME = /^[\w\xa0-\uffff-]+$/;
const CAPITALS = /[A-Z]/g;

const declarationPlans = new BoundedCache<string, SnippetPlan>(500);

function planDeclaration(property: string): SnippetPlan {
  if (!PROPERTY_NAME.test(property)) throw invalidName(property, 'CSS property');
  const name = property.startsWith('--')
    ? property
    : property.replace(CAPITALS, '-$&').toLowerCase();
  return planSnippet('css', { text: `${name}: ${HOLE}` });
}

const declaration: ToItem = (property, value) => {
  const plan =
    declarationPlans.get(property) ?? declarationPlans.set(property, planDeclaration(property));
  return snippetOf(value) || textOf(value) ? makeSnippet(plan, [value]) : undefined;
};

function itemsOfRecord(record: Record<string, unknown>, toItem: ToItem): unknown[] {
  try {
    return Object.keys(record).map((key) => {
      const value = record[key];
      if (isPrimitive(value)) return toItem(key, value);
      return whenResolved(value, (resolved) => toItem(key, resolved));
    });
  } catch (error) {
    markHandled(Object.values(record));
    throw error;
  }
}

function replaceRecords(captured: unknown, toItem: ToItem): unknown {
  if (isRecord(captured)) return itemsOfRecord(captured, toItem);
  if (isArray(captured) && !isJoined(captured))
    return captured.map((item) => replaceRecords(item, toItem));
  if (!isPending(captured)) return captured;
  return whenResolved(captured, (resolved) => replaceRecords(resolved, toItem));
}

/** Replaces each object in a captured `class` or `style` with a list. */
export const withoutObjects = (name: string, captured: unknown): unknown =>
  replaceRecords(captured, name === 'class' ? className : declaration);
