// Each catalogue is read only by an app that asks for its language.
exports.catalogues = {
  de: () => require('./de.json'),
  en: () => require('./en.json'),
  es: () => require('./es.json'),
  fr: () => require('./fr.json'),
  ja: () => require('./ja.json'),
  pt: () => require('./pt.json'),
  zh: () => require('./zh.json'),
};
