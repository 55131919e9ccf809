import { format } from 'node:util';

export function exampleOf(name: string): URL {
  return new URL(`examples/${name}.ts`, import.meta.url);
}

/** Runs the example of an export, once. */
export async function printedBy(name: string): Promise<string> {
  const lines: string[] = [];
  const { log } = console;
  console.log = (...values) => lines.push(format(...values));
  try {
    await import(/* @vite-ignore */ exampleOf(name).href);
  } finally {
    console.log = log;
  }
  return lines.join('\n');
}
