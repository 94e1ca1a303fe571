import { isIP, isIPv4, isIPv6 } from 'node:net';
import { define, preset } from '../definition.js';
import { aNumber, aString, either, oneOf } from '../kinds.js';
import { isNumeric } from '../text.js';

const CHARACTER_CLASSES = {
  alnum: /^[A-Za-z0-9]+$/,
  alpha: /^[A-Za-z]+$/,
  cntrl: /^[^ -~\x80-\uffff]+$/,
  digit: /^[0-9]+$/,
  graph: /^[!-~]+$/,
  lower: /^[a-z]+$/,
  print: /^[ -~]+$/,
  punct: /^[!-/:-@[-`{-~]+$/,
  space: /^[ \t\n\r\v\f]+$/,
  upper: /^[A-Z]+$/,
  xdigit: /^[0-9A-Fa-f]+$/,
};

const HOST_LABEL = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i;
const MAILBOX = /^(?=.{1,64}$)[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*$/;

function hasLabels(text: string, label: RegExp): boolean {
  const name = text.replace(/\.$/, '');
  return name.length <= 253 && name.split('.').every((part) => label.test(part));
}

const FORMATS = {
  int: (text: string): boolean => /^[+-]?(?:0|[1-9]\d*)$/.test(text),
  float: (text: string): boolean => isNumeric(text),
  email(text: string): boolean {
    const [, mailbox = '', host = ''] = /^([^@]*)@([^@]+\.[^@.]+)$/.exec(text) ?? [];
    return MAILBOX.test(mailbox) && hasLabels(host, HOST_LABEL);
  },
  ip: (text: string): boolean => isIP(text) !== 0,
  ipv4: (text: string): boolean => isIPv4(text),
  ipv6: (text: string): boolean => isIPv6(text),
  mac: (text: string): boolean =>
    /^(?:[\da-f]{2}([:-])(?:[\da-f]{2}\1){4}[\da-f]{2}|(?:[\da-f]{4}\.){2}[\da-f]{4})$/i.test(text),
  url: (text: string): boolean => !/\s/.test(text) && URL.canParse(text),
  domain: (text: string): boolean => hasLabels(text, /^[\w-]{1,63}$/),
  hostname: (text: string): boolean => hasLabels(text, HOST_LABEL),
};

const isCType = define(aString, [oneOf(CHARACTER_CLASSES)], (name: keyof typeof CHARACTER_CLASSES) => ({
  describe: () => `is made of ${name} characters`,
  judge: (actual) => CHARACTER_CLASSES[name].test(actual),
}));

const isValid = define(either(aString, aNumber), [oneOf(FORMATS)], (format: keyof typeof FORMATS) => ({
  describe: () => `is a valid ${format}`,
  judge: (actual) => FORMATS[format](String(actual)),
}));

export const formats = {
  /** Not empty, and all in one ASCII character class. */
  isCType,
  /** ASCII letters and digits. */
  isCtypeAlnum: preset(isCType, 'alnum'),
  /** ASCII letters. */
  isCtypeAlpha: preset(isCType, 'alpha'),
  /** ASCII control characters. */
  isCtypeCntrl: preset(isCType, 'cntrl'),
  /** The digits 0 to 9. */
  isCtypeDigit: preset(isCType, 'digit'),
  /** Visible ASCII characters. */
  isCtypeGraph: preset(isCType, 'graph'),
  /** ASCII letters in lower case. */
  isCtypeLower: preset(isCType, 'lower'),
  /** Visible ASCII characters and spaces. */
  isCtypePrint: preset(isCType, 'print'),
  /** ASCII punctuation. */
  isCtypePunct: preset(isCType, 'punct'),
  /** ASCII white space. */
  isCtypeSpace: preset(isCType, 'space'),
  /** ASCII letters in upper case. */
  isCtypeUpper: preset(isCType, 'upper'),
  /** Hexadecimal digits. */
  isCtypeXdigit: preset(isCType, 'xdigit'),
  /** Written in the given format. */
  isValid,
  /** Spells a whole number, with no leading zero. */
  isValidInt: preset(isValid, 'int'),
  /** Spells a decimal number. */
  isValidFloat: preset(isValid, 'float'),
  /** An ASCII email address whose host has a dot. */
  isValidEmail: preset(isValid, 'email'),
  /** An IPv4 or IPv6 address. */
  isValidIp: preset(isValid, 'ip'),
  /** An IPv4 address. */
  isValidIpv4: preset(isValid, 'ipv4'),
  /** An IPv6 address. */
  isValidIpv6: preset(isValid, 'ipv6'),
  /** A MAC address, with colons, hyphens or dots. */
  isValidMac: preset(isValid, 'mac'),
  /** An absolute URL with no white space. */
  isValidUrl: preset(isValid, 'url'),
  /** A domain name. Its labels may hold underscores. */
  isValidDomain: preset(isValid, 'domain'),
  /** A host name: labels of letters, digits and inner hyphens. */
  isValidHostname: preset(isValid, 'hostname'),
};
