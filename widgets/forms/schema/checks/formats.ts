import { domainToASCII, domainToUnicode } from 'node:url';
import { Validators } from '../../validation/validators.js';
import { loadValidator } from './libraries.cjs';

/** Our formats have names of their own, so that other users of the validator in a process see no change. */
export const FORMAT_PREFIX = 'casement:';

const standard = (name: string, text: string): boolean => loadValidator().format[name]!(text);

/** An address may be in any script. Of the rarer forms, a quoted name and an IP address pass, and a bare host does not. */
const isEmail = (text: string): boolean =>
  (text !== '' && text === text.trim() && Validators.email().validate(text).isValid()) ||
  (/^"|\]$/.test(text) && standard('email', text));

/** What RFC 5891 and 5892 forbid in an international label, and a URL parser lets pass. */
const NOT_A_LABEL = [
  String.raw`^..--|^-|-$|^\p{M}|[\u302e-\u302f\u0640\u07fa\u3031-\u3035\u303b]`,
  String.raw`(?<!l)\u00b7|\u00b7(?!l)|\u0375(?!\p{sc=Greek})|(?<!\p{sc=Hebrew})[\u05f3\u05f4]`,
  String.raw`^(?!.*[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Han}]).*\u30fb`,
  String.raw`^(?=.*[\u0660-\u0669]).*[\u06f0-\u06f9]`,
].join('|');
const isLabel = (label: string): boolean =>
  !/^xn--/i.test(label) ||
  (domainToASCII(label) !== '' && !new RegExp(NOT_A_LABEL, 'u').test(domainToUnicode(label)));

/** The formats that are checked. Any other is only a note. */
const CHECKS = new Map<string, (text: string) => boolean>([
  ...['date', 'time', 'ipv4', 'ipv6', 'uuid'].map(
    (name) => [name, (text: string) => standard(name, text)] as const,
  ),
  ['date-time', (text) => !/\s/.test(text) && standard('date-time', text)],
  ['email', isEmail],
  ['idn-email', isEmail],
  ['hostname', (text) => standard('hostname', text) && text.split('.').every(isLabel)],
  ['url', (text) => URL.canParse(text)],
  // People paste addresses as a browser shows them, with letters of any script.
  [
    'uri',
    (text) =>
      standard('uri', text.replace(/(?!\p{ASCII})[\p{L}\p{M}\p{N}]/gu, 'x')) &&
      !/^https?:\/*$/i.test(text) &&
      (!text.includes('[') || URL.canParse(text)),
  ],
]);

/** The name under which the validator checks a format, if it is one that is checked. */
export function checkedFormat(name: string): string | undefined {
  const check = CHECKS.get(name);
  if (!check) return undefined;
  loadValidator().format[FORMAT_PREFIX + name] ??= check;
  return FORMAT_PREFIX + name;
}
