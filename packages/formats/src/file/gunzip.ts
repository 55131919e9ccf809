import { DamageError } from './damage';

/** Feeds the decompressor only when it has nothing to give: in a pipe, Node's takes in the whole file. */
export async function* gunzip(packed: AsyncGenerator<Uint8Array, void>): AsyncGenerator<Uint8Array, void> {
  const { readable, writable } = new DecompressionStream('gzip');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  // A failure shows on the reading side.
  const ignore = () => undefined;
  let written: Promise<unknown> = Promise.resolve();
  let hasEnded = false;
  try {
    for (;;) {
      const output = reader.read();
      const isReady = () => Promise.race([output, written.then(ignore)]).catch(() => true);
      while (!hasEnded && !(await isReady())) {
        const input = await packed.next();
        hasEnded = input.done === true;
        written = (input.done ? writer.close() : writer.write(new Uint8Array(input.value))).catch(ignore);
      }
      const { done, value } = await output.catch(() => {
        throw new DamageError('the gzip file is damaged or cut short');
      });
      if (done) return;
      yield value;
    }
  } finally {
    reader.cancel().catch(ignore);
    await packed.return();
  }
}
