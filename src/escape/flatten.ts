/**
 * Engines keep a concatenation as a tree of its pieces, which the garbage collector must then copy
 * piece by piece. Reading a character makes it one piece, at its cheapest while the tree is fresh.
 *
 * Both branches give the same text. A bundler or an optimizing compiler cannot tell that, and would
 * otherwise remove the read.
 */
export const flatten = (text: string): string =>
  text.charCodeAt(0) === 0 ? `\0${text.slice(1)}` : text;
