/**
 * Each encoding's name, then its aliases in lower case and without punctuation. The platform's own list
 * will not do: it follows browsers, which read ISO-8859-1, US-ASCII and others as some windows encoding.
 */
const ALIASES = [
  "UTF-8 unicode11utf8 unicode20utf8 cp65001",
  "UTF-16 unicode ucs2 iso10646ucs2",
  "UTF-16LE ucs2le unicodefeff unicodelittle unicodelittleunmarked",
  "UTF-16BE ucs2be unicodefffe unicodebig unicodebigunmarked",
  "UTF-32 ucs4 iso10646ucs4",
  "UTF-32LE ucs4le",
  "UTF-32BE ucs4be",
  "US-ASCII ascii us iso646us iso646irv1991 isoir6 ansix341968 ansix341986 ibm367 cp367",
  "ISO-8859-1 latin1 l1 csisolatin1 isoir100 iso885911987 ibm819 cp819",
  "ISO-8859-2 latin2 l2 csisolatin2 isoir101 iso885921987",
  "ISO-8859-3 latin3 l3 csisolatin3 isoir109 iso885931988",
  "ISO-8859-4 latin4 l4 csisolatin4 isoir110 iso885941988",
  "ISO-8859-5 cyrillic csisolatincyrillic isoir144 iso885951988",
  "ISO-8859-6 arabic csisolatinarabic isoir127 iso885961987 asmo708 ecma114 iso88596e iso88596i",
  "ISO-8859-7 greek greek8 csisolatingreek isoir126 iso885971987 ecma118 elot928 suneugreek",
  "ISO-8859-8 hebrew csisolatinhebrew isoir138 iso885981988 iso88598e iso88598i visual logical",
  "ISO-8859-9 latin5 l5 csisolatin5 isoir148 iso885991989",
  "ISO-8859-10 latin6 l6 csisolatin6 isoir157 iso8859101992",
  "ISO-8859-11 tis620",
  "ISO-8859-13 latin7 l7",
  "ISO-8859-14 latin8 l8 isoceltic isoir199 iso8859141998",
  "ISO-8859-15 latin9 l9 latin0 csisolatin9",
  "ISO-8859-16 latin10 l10 isoir226 iso8859162001",
  "KOI8-R koi koi8",
  "KOI8-U koi8ru",
  "IBM866 cp866 866",
  "macintosh mac macroman",
  "x-mac-cyrillic macukrainian",
  "Shift_JIS sjis mskanji windows31j ms932 cp932",
  "EUC-JP eucpkdfmtjapanese extendedunixcodepackedformatforjapanese",
  "ISO-2022-JP",
  "EUC-KR korean ksc5601 ksc56011987 ksc56011989 isoir149 windows949 ms949 cp949 uhc",
  "GBK gb2312 gb231280 euccn chinese isoir58 csiso58gb231280 windows936 ms936 cp936",
  "GB18030",
  "Big5 cnbig5 big5hkscs windows950 ms950 cp950",
];

let names: Map<string, string> | undefined;

function keyOf(label: string): string {
  return label.toLowerCase().replace(/^\s*(?:x-)+|[-_.:\s]/g, "");
}

function indexNames(): Map<string, string> {
  const index = new Map<string, string>();
  for (const line of ALIASES) {
    const labels = line.split(" ");
    for (const label of labels) index.set(keyOf(label), labels[0]);
  }
  return index;
}

/** The name of the encoding that a label stands for, such as "ISO-8859-1" for "latin1"; undefined if it is unknown. */
export function canonicalEncoding(label: string): string | undefined {
  if (label === "UTF-8" || label === "utf-8") return "UTF-8";
  const key = keyOf(label);
  const codePage = /^(?:(?:cs)?windows|win|cp|ms|dos(?=874))(874|125[0-8])$/.exec(key);
  if (codePage !== null) return `windows-${codePage[1]}`;
  names ??= indexNames();
  // IANA gives each encoding an alias that is "cs" and one of its names.
  return names.get(key) ?? names.get(key.replace(/^cs/, ""));
}
