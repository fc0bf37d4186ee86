// The named character references of HTML 4, and the few later ones that documents use. Each list names the
// characters from one code point on; '-' passes one over.
const RUNS: Readonly<Record<number, string>> = {
  0x21: 'excl quot num dollar percnt amp apos lpar rpar ast plus comma - period sol',
  0x3a: 'colon semi lt equals gt quest commat',
  0x5b: 'lsqb bsol rsqb Hat lowbar grave',
  0x7b: 'lbrace vert rbrace',
  0xa0: `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3
    acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml
    Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde
    Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig
    ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide
    oslash ugrave uacute ucirc uuml yacute thorn yuml`,
  0x152: 'OElig oelig',
  0x160: 'Scaron scaron',
  0x178: 'Yuml',
  0x192: 'fnof',
  0x2c6: 'circ',
  0x2dc: 'tilde',
  0x391: `Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho - Sigma Tau
    Upsilon Phi Chi Psi Omega`,
  0x3b1: `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma
    tau upsilon phi chi psi omega - - - - - - - thetasym upsih - - - piv`,
  0x2002: 'ensp emsp - - - - - thinsp - - zwnj zwj lrm rlm - - - ndash mdash',
  0x2018: 'lsquo rsquo sbquo - ldquo rdquo bdquo - dagger Dagger bull - - - hellip',
  0x2030: 'permil - prime Prime - - - - - lsaquo rsaquo - - - oline - - - - - frasl',
  0x20ac: 'euro',
  0x2111: 'image - - - - - - weierp - - - real - - - - - trade',
  0x2135: 'alefsym',
  0x2190: 'larr uarr rarr darr harr',
  0x21b5: 'crarr',
  0x21d0: 'lArr uArr rArr dArr hArr',
  0x2200: `forall - part exist - empty - nabla isin notin - ni - - - prod - sum minus - - - - lowast - - radic -
    - prop infin - ang - - - - - - and or cap cup int - - - - - - - - there4 - - - - - - - sim`,
  0x2245: 'cong - - asymp',
  0x2260: 'ne equiv - - le ge',
  0x2282: 'sub sup nsub - sube supe',
  0x2295: 'oplus - otimes',
  0x22a5: 'perp',
  0x22c5: 'sdot',
  0x2308: 'lceil rceil lfloor rfloor',
  0x25ca: 'loz',
  0x2605: 'starf star',
  0x2660: 'spades - - clubs - hearts diams',
  0x2713: 'check - - - cross',
  0x27e8: 'lang rang',
};

let named: ReadonlyMap<string, number> | undefined;

function codeOf(name: string): number | undefined {
  named ??= new Map(
    Object.entries(RUNS).flatMap(([first, names]) =>
      names.split(/\s+/).map((each, index) => [each, Number(first) + index] as const),
    ),
  );
  return named.get(name);
}

/** Text with each character reference replaced by its character. One with an unknown name stays as it is. */
export function decodeEntities(text: string): string {
  return text.replace(/&(?:#(\d{1,7})|#x([\da-f]{1,6})|(\w+));/gi, (whole, decimal, hex, name) => {
    const code = name ? codeOf(name) : decimal ? Number(decimal) : parseInt(hex, 16);
    if (code === undefined) return whole;
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd';
  });
}
