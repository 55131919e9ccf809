/** Typing errors that a word may have: one, and one more in each so many letters. */
const LETTERS_PER_ERROR = 6;
const MOST_SUGGESTIONS = 3;

/** "did you mean a or b?", or undefined if no name is close to what was typed. */
export function didYouMean(typed: string, names: readonly string[]): string | undefined {
  const word = bare(typed);
  const most = 1 + Math.floor(word.length / LETTERS_PER_ERROR);
  const scores = names.map((name) => {
    const own = bare(name);
    const errors = editDistance(word, own);
    if (errors <= most && errors < Math.max(word.length, own.length)) return errors;
    // An abbreviation, the whole of an abbreviated name, or a part of a name: after any typing error.
    if (Math.min(word.length, own.length) < 3) return Infinity;
    if (own.startsWith(word) || word.startsWith(own)) return most + 1;
    return own.includes(word) ? most + 2 : Infinity;
  });
  const best = Math.min(...scores);
  if (best === Infinity) return undefined;
  const close = names.filter((_, i) => scores[i] === best).slice(0, MOST_SUGGESTIONS);
  return `did you mean ${close.join(' or ')}?`;
}

function bare(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

/** Insertions, deletions, substitutions and swaps of neighbours: the optimal string alignment distance. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        isSwap ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
