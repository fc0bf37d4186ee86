// Each library loads when a widget first needs it. A `require` inside a function is the one form of import that
// is both lazy and synchronous, in Node and in a bundle alike.
exports.loadMarked = () => require('marked');
exports.loadHighlightJs = () => require('highlight.js/lib/common');
exports.loadAllGrammars = () => require('highlight.js');
exports.loadArduinoGrammar = () => require('highlight.js/lib/languages/arduino');
exports.loadEntities = () => require('entities/decode');
exports.loadDiff = () => require('diff');
exports.loadUqr = () => require('uqr');
// The main file of pngjs requires Node's own modules, which fails in an app that is bundled as an ES module.
exports.loadPng = () => require('pngjs/browser.js');
exports.loadJpeg = () => require('jpeg-js');
