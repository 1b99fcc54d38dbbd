import { NO_OPTIONS, type RenderOptions } from './options.js';
import { type Driver, type Part, Place, type RenderState } from './place.js';
import { RenderScope } from './scope.js';

export class Render implements RenderState {
  readonly root: Place = new Place(this);
  readonly scope = new RenderScope();
  readonly state = new Map<object, unknown>();
  readonly afterTurn: (() => void)[] = [];
  drops = false;
  hasIds = false;
  failure: { error: unknown } | undefined = undefined;
  driver: Driver | undefined = undefined;
  #cleanups: Map<Place, () => void> | undefined;
  #endListeners: (() => void)[] | undefined;
  #ended = false;

  constructor(readonly options: RenderOptions = NO_OPTIONS) {}

  get cleanups(): Map<Place, () => void> {
    return (this.#cleanups ??= new Map());
  }

  turn(place: Place, part: Part): void {
    place.run(part);
    for (const hook of this.afterTurn) hook();
    this.driver?.changed();
  }

  stop(error: unknown): void {
    if (this.failure) return;
    this.failure = { error };
    this.root.drop();
    RenderScope.abort(this.scope, error);
    this.end();
    this.driver?.changed();
  }

  whenEnded(listener: () => void): void {
    if (this.#ended) listener();
    else (this.#endListeners ??= []).push(listener);
  }

  /** Called when the last of the page has been taken, or the render has failed. */
  end(): void {
    if (this.#ended) return;
    this.#ended = true;
    if (this.#endListeners) for (const listener of this.#endListeners) listener();
  }
}
