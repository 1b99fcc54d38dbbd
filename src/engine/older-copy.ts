// An application can hold an older copy of the package too, and render our fragments with it. That
// copy's places have all the fields that our parts need, but not the methods that were added since.
import { asPart, type Content, Place } from './place.js';

/** The places of 0.1.0 do not say when they fall quiet, so this looks after each turn. */
function pollQuiet(this: Place, listener: () => void): void {
  let waiting = true;
  this.render.afterTurn.unshift(() => {
    if (!waiting || this.busy > 0) return;
    waiting = false;
    listener();
  });
}

const equipped = new WeakSet<object>();

/** Lends the place's class each method that it lacks. None that it has is touched. */
function equip(place: Place): void {
  const prototype = Object.getPrototypeOf(place) as object;
  if (prototype === Place.prototype || equipped.has(prototype)) return;
  equipped.add(prototype);
  const methods = Object.getOwnPropertyDescriptors(Place.prototype);
  methods.whenQuiet.value = pollQuiet;
  for (const [name, method] of Object.entries(methods))
    if (!(name in prototype)) Object.defineProperty(prototype, name, method);
}

/** The same content, fit for the places of any copy. */
export function forAnyCopy(content: Content): Content {
  if (typeof content === 'string') return content;
  const part = asPart(content);
  if (!part) return [equip, content];
  return (place) => {
    equip(place);
    part(place);
  };
}
