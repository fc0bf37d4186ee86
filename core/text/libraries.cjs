// These libraries build large tables as they load, and most apps never need them. A `require` inside a
// function is the one form of import that is both lazy and synchronous, in Node and in a bundle alike.
exports.loadStringWidth = () => require('string-width').default;
exports.loadSplitGraphemes = () => require('unicode-segmenter/grapheme').splitGraphemes;
exports.loadEmojiByName = () => require('gemoji').nameToEmoji;
exports.loadBidi = () => require('bidi-js')();
