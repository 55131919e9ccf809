import { MAX_HEAD_LINES } from '../limits';
import { isComment } from './lines';

type Lines = AsyncGenerator<string[], void>;

/** The layout is judged from this many lines with a digit, comments aside. */
const SAMPLE_ROWS = 200;
const SAMPLE_CHARACTERS = 1_000_000;
/** A pipe that is silent for this long is judged by what it has sent, so that its rows get answers. */
const PATIENCE_MS = 500;

/** The first lines of a file. */
export async function readHead(
  lines: Lines,
  isEnough: (head: readonly string[]) => boolean,
): Promise<string[]> {
  const head: string[] = [];
  let [rows, characters] = [0, 0];
  for (;;) {
    const pending = lines.next();
    if (rows > 0 && (await stalls(pending)) && isEnough(head)) return head;
    const next = await pending;
    if (next.done) return head;
    for (const line of next.value) {
      head.push(line);
      characters += Math.min(line.length, SAMPLE_CHARACTERS / 10);
      if (/\d/.test(line) && !isComment(line)) rows++;
      if (rows >= SAMPLE_ROWS || characters >= SAMPLE_CHARACTERS || head.length >= MAX_HEAD_LINES)
        return head;
    }
  }
}

function stalls(pending: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE_MS, true);
    const arrived = () => {
      clearTimeout(timer);
      resolve(false);
    };
    pending.then(arrived, arrived);
  });
}
