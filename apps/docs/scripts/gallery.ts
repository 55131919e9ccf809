// Computes the figures of gallery.md and index.md.
import { mkdirSync, writeFileSync } from 'node:fs';
import { correlationLengths, scintillationIndex } from '../src/gallery/against-strength';
import { patterns } from '../src/gallery/patterns';
import { spectra } from '../src/gallery/spectra';

const FIGURES = { spectra, s4: scintillationIndex, lengths: correlationLengths };

/** Well within the tolerance, at half the size. JSON has no NaN, and its null would be drawn as 0. */
function shorten(_key: string, value: unknown): unknown {
  if (typeof value !== 'number') return value;
  return Number.isNaN(value) ? 'NaN' : Number(value.toPrecision(6));
}

const gallery: Record<string, Record<number, unknown>> = {};
for (const [name, compute] of Object.entries(FIGURES)) {
  for (const dim of [1, 2] as const) {
    const before = process.cpuUsage();
    const chart = compute(dim);
    const seconds = (process.cpuUsage(before).user / 1e6).toFixed(1);
    console.log(`${name}, dim ${dim}: ${chart.rows.length} points in ${seconds} s`, ...(chart.notes ?? []));
    gallery[name] = { ...gallery[name], [dim]: chart };
  }
}
mkdirSync('src/generated', { recursive: true });
writeFileSync('src/generated/gallery.json', JSON.stringify(gallery, shorten));
writeFileSync('src/generated/patterns.json', JSON.stringify(patterns()));
