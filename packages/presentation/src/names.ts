/** The column for an option of the libraries: `mu_outer` for `muOuter`. */
export function columnName(key: string): string {
  return key.replace(/(?<=.)[A-Z]/g, (capital) => `_${capital.toLowerCase()}`).replaceAll('-', '_');
}

/**
 * The libraries name parameters as code does (`muOuter`). This gives them the names that the user
 * sees, of flags or fields: the one at fault, and any other that cannot be a plain word or symbol.
 */
export function inUsersNames(
  error: { message: string; parameter?: string },
  names: ReadonlyMap<string, string>,
): string {
  return error.message.replace(/"[^"]*"|(?<![\w-])\w+/g, (word, position) => {
    const isName = /[a-zA-Z][A-Z]|\d[a-z]/.test(word) || (position === 0 && word === error.parameter);
    return (isName && names.get(word)) || word;
  });
}
