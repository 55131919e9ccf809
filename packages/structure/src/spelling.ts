import { InputError } from './errors';

const bare = (key: string) => key.toLowerCase().replace(/[\s_-]/g, '');

/**
 * Makes a check that refuses a key that is another spelling of one of `names`: by case, underscores or
 * hyphens, or as one of the `aliases`, such as `{ tol: 'tolerance' }`. Ignored, such a key would leave its
 * option at the default in silence. Any other key passes, and so does one that repeats its option's value.
 */
export function spellingCheck<Name extends string>(
  names: readonly Name[],
  aliases: Readonly<Record<string, Name>> = {},
): (options: object | null | undefined) => void {
  const known = new Set<string>(names);
  const meant = new Map(
    [...Object.entries(aliases), ...names.map((name) => [name, name] as const)].map(([key, name]) => [
      bare(key),
      name,
    ]),
  );
  return (options) => {
    const given = options as Record<string, unknown>;
    for (const key in given) {
      const name = known.has(key) ? undefined : meant.get(bare(key));
      if (name !== undefined && given[key] !== undefined && given[key] !== given[name]) {
        throw new InputError(`${JSON.stringify(key)} is not an option: it is spelt ${name}`, key);
      }
    }
  };
}
