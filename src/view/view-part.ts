// How a view is rendered: its layouts from the outside in, and then its template.
import type { Place } from '../engine/place.js';
import type { Scope } from '../engine/scope.js';
import { ValuePart } from '../value/content.js';
import { describeValue } from '../value/describe.js';
import { Fragment } from '../value/fragment.js';
import { CONTENT } from '../value/kind.js';
import { isThenable } from '../value/promise.js';
import type { FieldMap } from './copy-fields.js';
import type { Layout, Template } from './fields.js';
import { observerOf } from './observer.js';
import { createRecord, share, type Shared } from './record.js';

/** A view as it was when it was interpolated or rendered. Later changes to the view do not reach it. */
export interface Snapshot<T> {
  /** The view itself, which is only used as a key. */
  readonly view: object;
  readonly serial: number;
  readonly fields: FieldMap;
  readonly template: Template<T>;
  readonly layouts: readonly Layout<T>[];
}

/** A use of a view in a render: the results of its thunks, and the record that reads them. */
interface Use {
  shared: Shared;
  scope: Scope;
  record: FieldMap;
}

function sameFields(a: FieldMap, b: FieldMap): boolean {
  const keys = Reflect.ownKeys(a);
  return (
    keys.length === Reflect.ownKeys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && Object.is(a[key], b[key]))
  );
}

const takesScope = (field: unknown) => typeof field === 'function' && field.length > 1;

/** Under another `provide` or `timeout`, a thunk that takes the scope may give another result. */
const canShare = (known: Use, fields: FieldMap, scope: Scope) =>
  sameFields(known.shared.fields, fields) &&
  (known.scope === scope || !Object.values(fields).some(takesScope));

/** The key under which a render keeps the views in deferred content and async iterables. */
const LATE_VIEWS = {};

/** A view that is used twice in one render still runs each thunk once. */
function useAt<T>(
  place: Place,
  scope: Scope,
  { view, serial, fields, template }: Snapshot<T>,
): Use {
  const { state, root } = place.render;
  // A stream may pass a million views, so its late ones are held weakly. That is too slow for all.
  if (place.region !== root && !state.has(LATE_VIEWS)) state.set(LATE_VIEWS, new WeakMap());
  const late = state.get(LATE_VIEWS) as WeakMap<object, unknown> | undefined;
  const known = (state.get(view) ?? late?.get(view)) as Use | undefined;
  if (known && canShare(known, fields, scope)) return known;
  const observer = observerOf(place.render);
  // A function's name is slow to read, so only an observed render does.
  const shared = share(fields, observer && { observer, name: template.name, serial });
  const use = { shared, scope, record: createRecord(shared, scope) };
  (late ?? state).set(view, use);
  return use;
}

function checkResult(result: unknown): unknown {
  if (result instanceof Fragment) return result;
  if (isThenable(result)) return Promise.resolve(result).then(checkResult);
  if (typeof result === 'object' && result && CONTENT in result) return result;
  throw new TypeError(
    `a template or a layout must return html\`…\`, but it returned ${describeValue(result)}. Check for a missing html tag or return statement.`,
  );
}

/**
 * One layer of a view: a layout, or inside all of those the template. Each layer runs where the layout
 * around it puts its content, so that the boundaries and contexts there apply.
 */
export class ViewPart<T> extends ValuePart {
  constructor(
    readonly snapshot: Snapshot<T>,
    /** An index into the layouts, or -1 for the template. */
    readonly layer = snapshot.layouts.length - 1,
    /** What the layer around this one used. The outermost layer has none. */
    readonly outer?: Use,
  ) {
    super();
  }

  protected valueAt(place: Place): unknown {
    const { snapshot, layer } = this;
    const { template, layouts } = snapshot;
    const scope = place.scopeHere();
    const use = this.outer ?? useAt(place, scope, snapshot);
    const v = (scope === use.scope ? use.record : createRecord(use.shared, scope)) as T;
    if (layer < 0) return checkResult(template(v));
    const layout = layouts[layer]!;
    return checkResult(layout(v, new Fragment(new ViewPart(snapshot, layer - 1, use))));
  }
}
