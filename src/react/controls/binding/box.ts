import { createContext, useContext } from 'react';

/** Set inside a player that must be valid in a paragraph. */
export const InlineContext = /* @__PURE__ */ createContext(false);

/** The tag for a part that is a box. Both take the same props, so it is typed as one. */
export function boxTag(isInline: boolean): 'div' {
  return (isInline ? 'span' : 'div') as 'div';
}

export function useBoxTag(): 'div' {
  return boxTag(useContext(InlineContext));
}
