/**
 * Engines keep a concatenation as a tree of its pieces, which the garbage collector must then copy
 * piece by piece. Reading a character makes it one piece, at its cheapest while the tree is fresh.
 */
export const flatten = (text: string): string => (text.charCodeAt(0) >= 0 ? text : '');
