// What `attrs` gives, once all of its values have resolved.
import { Finished } from './kind.js';

export class AttributeList extends Finished {
  constructor(
    readonly names: readonly string[],
    readonly values: readonly unknown[],
  ) {
    super();
  }
}
