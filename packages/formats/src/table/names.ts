const BRACKETED = /[([]([^()[\]]{0,40})[)\]]\s*$/;

const UNITS =
  /^(?:[-–—1]|[mµμun]?s|sec(?:ond)?s?|min|h|d|days?|[kmg]?hz|db.{0,4}|[mµμu]?[wv]|[kcµμn]?m|m\/s|rad|deg(?:rees?)?|°|%|utc|a\.?u\.?|counts?|linear|units?|none|unitless|dimensionless|text)$/i;

/** The words of a name in lower case: `C/N0 (dB-Hz)` gives cn0, db, hz. */
export function nameWords(name: string): string[] {
  return name
    .normalize('NFKC')
    .replace(/dB/g, ' db')
    .replace(/([a-z]{2})([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/μ(?=[svw]\b)/g, 'u')
    .replaceAll('μ', 'mu')
    .replace(/\bc[/_ ]n[0o]?(?![a-z\d])/, 'cn0')
    .split(/[^\p{L}\p{N}]+/u)
    .filter((word) => word !== '');
}

/** What is left of a name without its case, punctuation and bracketed unit: `Mu Outer` is `mu_outer`. */
export function nameKey(name: string): string {
  return nameWords(name.replace(BRACKETED, '')).join('');
}

export function unitInName(name: string): string | undefined {
  return BRACKETED.exec(name)?.[1].trim();
}

/** Whether a row under the header holds its units. */
export function isUnitRow(cells: readonly string[]): boolean {
  const filled = cells.filter((cell) => cell !== '');
  const isUnit = (cell: string) => UNITS.test(cell) || BRACKETED.exec(cell)?.index === 0;
  return filled.every(isUnit) && filled.some((cell) => cell !== '1');
}

const FAMILIAR =
  /^(?:u|p[12]?|mu(?:0|outer|inner)?|dim|s4.*|t|time.*|tow|i|q|power.*|intensity.*|amp.*|cn0.*|snr.*|prn|elev.*|freq.*)$/;

/** Whether this field often has a column of this name: such names tell a header from a title. */
export function isFamiliarName(name: string): boolean {
  return name.length < 40 && FAMILIAR.test(nameKey(name));
}

export function isTextName(name: unknown): boolean {
  return typeof name === 'string' && /^[^\p{Cc}\ufffd]+$/u.test(name);
}
