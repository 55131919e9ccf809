import { aligned, asText, GAP, hang, longest } from './text';

/**
 * A line for each field: its name, and its text in each record. Records that do not fit beside one another go
 * in further blocks. A field that is empty throughout is left out.
 */
export function sideways(fields: readonly (readonly string[])[], width: number): string {
  const lines = fields.filter((line) => line.slice(1).some(Boolean));
  if (lines.length === 0) return '';
  const widths = lines[0].map((_, i) => longest(lines.map((line) => line[i])));
  const blocks: number[][] = [];
  let used = Infinity;
  for (let record = 1; record < widths.length; record++) {
    if (used + GAP + widths[record] > width) {
      blocks.push([]);
      used = widths[0];
    }
    blocks[blocks.length - 1].push(record);
    used += GAP + widths[record];
  }
  const draw = (records: number[]) => {
    const places = [0, ...records.slice(0, -1)];
    const room = places.map((i) => widths[i]);
    return lines.map((line) => {
      const [head, last] = [
        aligned(
          places.map((i) => line[i]),
          room,
        ),
        line[records[records.length - 1]],
      ];
      return hang(head, last, width);
    });
  };
  return blocks.map((records) => asText(draw(records))).join('\n');
}
