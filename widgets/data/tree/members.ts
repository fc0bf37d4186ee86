// The members that the files of the tree share. As symbols, they cannot collide with those of a subclass in an app.

// On a TreeNode.
export const above: unique symbol = Symbol('above');
export const below: unique symbol = Symbol('below');
export const identity: unique symbol = Symbol('identity');
export const place: unique symbol = Symbol('place');
export const revision: unique symbol = Symbol('revision');
export const rowCount: unique symbol = Symbol('rowCount');
export const successor: unique symbol = Symbol('successor');
export const tops: unique symbol = Symbol('tops');

// On a TreeState.
export const isHeldOpen: unique symbol = Symbol('isHeldOpen');
export const rowAt: unique symbol = Symbol('rowAt');
export const toggles: unique symbol = Symbol('toggles');

// On a Tree.
export const decorate: unique symbol = Symbol('decorate');
