const SIGNATURE = '\x89PNG\r\n\x1a\n';

/**
 * A PNG of palette indices as a data URL, with index 0 clear. It is stored without compression, which
 * gains little on speckle, and which browsers offer only asynchronously.
 */
export function pngDataUrl(pixels: Uint8Array, width: number, palette: readonly number[]): string {
  const height = pixels.length / width;
  const rows = Array.from({ length: height }, (_, row) =>
    binary([0, ...pixels.subarray(row * width, (row + 1) * width)]),
  );
  const chunks = [
    `IHDR${bigEndian(width)}${bigEndian(height)}${binary([8, 3, 0, 0, 0])}`,
    `PLTE${palette.map((rgb) => bigEndian(rgb).slice(1)).join('')}`,
    'tRNS\0',
    `IDAT${storedZlib(rows)}`,
    'IEND',
  ];
  const framed = chunks.map((chunk) => bigEndian(chunk.length - 4) + chunk + bigEndian(crc32(chunk)));
  return `data:image/png;base64,${btoa(SIGNATURE + framed.join(''))}`;
}

/** Bytes as the string that `btoa` takes. */
function binary(bytes: readonly number[]): string {
  return String.fromCharCode(...bytes.map((byte) => byte & 0xff));
}

function bigEndian(word: number): string {
  return binary([word >>> 24, word >>> 16, word >>> 8, word]);
}

/** RFC 1950, with one stored block of RFC 1951 for each row. */
function storedZlib(rows: readonly string[]): string {
  let [sum, sumOfSums] = [1, 0];
  const blocks = rows.map((row, index) => {
    const { length } = row;
    for (let at = 0; at < length; at++) {
      sum = (sum + row.charCodeAt(at)) % 65_521;
      sumOfSums = (sumOfSums + sum) % 65_521;
    }
    return binary([Number(index === rows.length - 1), length, length >> 8, ~length, ~length >> 8]) + row;
  });
  return `\x78\x01${blocks.join('')}${bigEndian((sumOfSums << 16) | sum)}`;
}

function crc32(bytes: string): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) {
    crc ^= bytes.charCodeAt(at);
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (0xedb88320 & -(crc & 1));
  }
  return ~crc;
}
