/** Gives an error its name. An assignment would throw if the application has frozen `Error.prototype`. */
export function setName(error: Error, value: string): void {
  Object.defineProperty(error, 'name', {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}
