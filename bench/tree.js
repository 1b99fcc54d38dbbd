import { parse } from 'parse5';

const describe = (node) =>
  node.value ?? [
    node.nodeName,
    Object.fromEntries(node.attrs?.map(({ name, value }) => [name, value]) ?? []),
    node.childNodes?.map(describe),
  ];

/** A page as the parser reads it, for comparing what two engines wrote. */
export const treeOf = (markup) => describe(parse(markup));
