// What `attrs` gives, once all of its values have resolved.
import { Finished } from './kind.js';

export class AttributeList extends Finished {
  constructor(
    readonly names: readonly string[],
    readonly values: readonly unknown[],
    /** The indexes of the values that were returned by a function, if any were. */
    readonly called: readonly number[] | undefined,
  ) {
    super();
  }
}
