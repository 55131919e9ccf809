/** A cache that forgets what was least recently used. */
export class Cache<Value> {
  private readonly entries = new Map<string, Value>();

  constructor(private readonly capacity: number) {}

  get(key: string, create: () => Value): Value {
    const { entries } = this;
    const value = entries.get(key) ?? create();
    entries.delete(key);
    entries.set(key, value);
    if (entries.size > this.capacity) entries.delete(entries.keys().next().value as string);
    return value;
  }
}
