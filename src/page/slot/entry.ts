// One call of `add` or `set` in one render.
import type { Position } from '../../engine/path.js';
import { ignore, type Part, type Place } from '../../engine/place.js';
import { identify } from './identity.js';

/** The key that all `set`s of a slot share. */
export const SET = Symbol();

/**
 * - `resolving`: its content is still pending.
 * - `resolved`: it has its content, but a promise in its region may yet bring an earlier entry.
 * - `due`: its region has no promise left, so it can be written. A new promise there sets it back.
 * - `done`: it went to an outlet, was written in place, or lost to another entry.
 */
export type EntryState = 'resolving' | 'resolved' | 'due' | 'done';

export class Entry {
  state: EntryState = 'resolving';
  value: unknown = undefined;
  /** Equal values have the same identity. */
  identity = '';
  #keepsSpot = false;

  constructor(
    /** Its own, or its parent's if it was made inline. Then it keeps no spot. */
    readonly place: Place,
    readonly key: unknown,
    readonly position: Position = place,
  ) {}

  get keepsSpot(): boolean {
    return this.#keepsSpot;
  }

  resolve(value: unknown): void {
    this.identity = identify(value);
    this.value = value;
    this.state = 'resolved';
  }

  /** Keeps its place open, in case there is no outlet. A stream cannot pass an open place. */
  keepSpot(): void {
    this.#keepsSpot = true;
    this.place.hold();
  }

  /** If it has kept its place open, runs `part` there and lets the place complete. */
  releaseSpot(part: Part = ignore): void {
    if (!this.#keepsSpot) return;
    this.#keepsSpot = false;
    this.place.run(part);
  }
}
