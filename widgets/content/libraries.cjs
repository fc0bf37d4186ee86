// Each library loads when a widget first needs it. A `require` inside a function is the one form of import that
// is both lazy and synchronous, in Node and in a bundle alike.
exports.loadMarked = () => require('marked');
exports.loadLowlight = () => require('lowlight');
exports.loadDiff = () => require('diff');
exports.loadUqr = () => require('uqr');
exports.loadPng = () => require('pngjs');
exports.loadJpeg = () => require('jpeg-js');
exports.loadPapa = () => require('papaparse');
