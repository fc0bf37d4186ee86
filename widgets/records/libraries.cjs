// Apart from the libraries of casement/content, so that an app's bundle gets this one without those.
exports.loadPapa = () => require('papaparse');
