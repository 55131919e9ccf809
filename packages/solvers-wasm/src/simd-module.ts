const PAGE_BYTES = 65_536;

/** An exported function that leaves its result in memory. */
export type Kernel = (...addressesAndNumbers: number[]) => void;

/** A compiled module of `assembly/`, with a scratch area in its memory that every call reuses. */
export class SimdModule<Exports> {
  readonly exports: Exports;
  /** The address of `scratch()[0]`; element i is 8·i bytes further. It is a multiple of 16. */
  readonly base: number;
  private readonly memory: WebAssembly.Memory;
  private view: Float64Array;

  constructor(binary: string) {
    const text = atob(binary);
    const bytes = new Uint8Array(text.length);
    for (let k = 0; k < bytes.length; k++) bytes[k] = text.charCodeAt(k);
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes));
    this.exports = exports as Exports;
    this.memory = exports.memory as WebAssembly.Memory;
    // The modules have no allocator, so all that lies past their initial pages is free.
    this.base = this.memory.buffer.byteLength;
    this.view = new Float64Array(0);
  }

  /**
   * The scratch area, at least `length` doubles long. Memory follows the largest request, not
   * their number. A larger request keeps the contents but detaches earlier views.
   */
  scratch(length: number): Float64Array {
    if (length > this.view.length) {
      this.memory.grow(Math.ceil((8 * (length - this.view.length)) / PAGE_BYTES));
      this.view = new Float64Array(this.memory.buffer, this.base);
    }
    return this.view;
  }
}

/** Compiles the module on first use, so that importing this package costs nothing and cannot fail. */
export function lazyModule<Exports>(binary: string): () => SimdModule<Exports> {
  let loaded: SimdModule<Exports> | undefined;
  return () => {
    loaded ??= new SimdModule<Exports>(binary);
    return loaded;
  };
}
