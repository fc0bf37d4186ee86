// A made-up language that has every message in the source, with no plain letter left in it. A word of plain letters on
// the screen is then the app's own, or has bypassed the catalogue. Use it as `show(widget, PSEUDO)`.
import { catalogues } from '../../core/language/locales/index.cjs';
import { findMessages } from '../../scripts/find-messages.mjs';

const PLAIN = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const MARKED = 'áƀçďéƒĝĥíĵķĺɱñóƥɋŕšťúʋŵẋýžÁƁÇĎÉƑĜĤÍĴĶĹṀÑÓƤɊŔŠŤÚṼŴẊÝŽ';

/** English as the pseudo-locale writes it. Placeholders stay. */
export const pseudo = (english) =>
  english.replace(/\{\w+\}|[a-z]/gi, (found) => (found.length > 1 ? found : MARKED[PLAIN.indexOf(found)]));

const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value)]));

/** It is made from the source, so it has the messages that `npm run messages` has not yet seen. */
export const pseudoCatalogue = mapValues(findMessages().english, (message) =>
  typeof message === 'string' ? pseudo(message) : mapValues(message, pseudo),
);

// It stands in for Greek, so that what `Intl` writes, such as the names of months, has no plain letters either.
catalogues.el = () => pseudoCatalogue;

/** The options that run an app in the pseudo-locale. Numbers are written as 1.234,5. */
export const PSEUDO = { locale: 'el' };
