// Only a form from a JSON Schema needs the validator. A `require` inside a function is the one form of import that
// is both lazy and synchronous, in Node and in a bundle alike.
exports.loadValidator = () => require('@cfworker/json-schema');
