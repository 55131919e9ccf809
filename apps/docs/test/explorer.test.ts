import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { createLink, decorrelationTime, fit, s4, simulate, spectrum } from '@screen/scintillation';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { findChromium, launch, serveExplorer } from './browser';

const chromium = findChromium();
const PATIENCE = { timeout: 60_000 };

if (!chromium) {
  process.stderr.write(
    'Skipped the tests in a browser: there is no chromium on PATH, and CHROMIUM is not set.\n',
  );
}

describe.skipIf(!chromium)('the explorer, in Chromium', () => {
  let site: Awaited<ReturnType<typeof serveExplorer>>;
  let browser: Browser;
  let page: Page;
  let faults: string[];

  beforeAll(async () => {
    site = await serveExplorer();
    browser = await launch(chromium);
  }, 300_000);

  afterAll(async () => {
    await browser?.close();
    await site?.close();
  });

  beforeEach(async () => {
    page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE.timeout);
    faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => {
      const url = request.url();
      if (!url.startsWith(site.address) && !url.startsWith('blob:')) faults.push(`fetched ${url}`);
    });
  });

  afterEach(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });

  const open = (path) => page.goto(`${site.address}/explorer/${path}`);
  const box = (name) => page.getByRole('textbox', { name, exact: true });
  const expectS4 = (screen) =>
    expect
      .poll(async () => Number(await page.getByLabel('S4', { exact: true }).textContent()), PATIENCE)
      .toBeCloseTo(s4(screen).value, 6);

  async function download(name) {
    const button = page.getByRole('button', { name: `Download ${name}` });
    await page.locator('[aria-busy=false]').filter({ has: button }).waitFor();
    const [file] = await Promise.all([page.waitForEvent('download'), button.click()]);
    return readFile(await file.path(), 'utf8');
  }

  async function downloadRows(name) {
    const [header, ...lines] = (await download(`${name} as CSV`)).trim().split('\n');
    const names = header.split(',');
    return lines.map((line) => Object.fromEntries(line.split(',').map((cell, at) => [names[at], cell])));
  }

  test("a slider, moved by keyboard or mouse, gives the library's S4 from the WASM solver", async () => {
    await open('');
    await expectS4({ U: 1, p: 3 });
    await page.getByRole('slider', { name: 'Slope p' }).focus();
    for (let step = 0; step < 10; step++) await page.keyboard.press('ArrowLeft');
    await expectS4({ U: 1, p: 2.5 });

    await page.getByRole('slider', { name: 'Strength U' }).click({ position: { x: 180, y: 12 } });
    const U = Number(await box('Strength U').inputValue());
    expect(U).toBeGreaterThan(5);
    await expectS4({ U, p: 2.5 });
    expect(await page.getByRole('region', { name: 'Scintillation index' }).textContent()).toContain(
      'wasm solver',
    );
    await expect.poll(() => new URL(page.url()).search, PATIENCE).toBe(`?U=${U}&p=2.5`);
  });

  test('an address restores its screen, whose data and figure can be downloaded', async () => {
    const screen = { U: 4.9, p1: 2.2, p2: 3.8, mu0: 0.7 };
    await open(`?components=2&${new URLSearchParams(screen)}`);
    await expectS4(screen);
    const rows = await downloadRows('spectrum');
    expect(rows.length).toBeGreaterThan(100);
    const exact = spectrum(
      screen,
      rows.map(({ mu }) => Number(mu)),
    );
    for (const [at, { value }] of exact.entries())
      expect(Math.abs(rows[at].spectrum / value - 1)).toBeLessThan(1e-3);
    expect(await download('correlation as SVG')).toMatch(/^<svg .*Lag/s);
  });

  test('a change of dimension keeps the medium, and bad input gets a message beside its field', async () => {
    await open('');
    await page.getByRole('radiogroup', { name: 'Screen dimension' }).getByLabel('2').check();
    await expectS4({ dim: 2, U: 1, p: 4 });
    await box('Slope p').fill('7');
    const message = page
      .locator('.field')
      .filter({ has: box('Slope p') })
      .getByRole('alert');
    expect(await message.textContent()).toContain('2 < p < 6');
    expect(await page.getByLabel('S4', { exact: true }).textContent()).not.toMatch(/\d/);
    await box('Slope p').fill('11/3');
    await expectS4({ dim: 2, U: 1, p: 11 / 3 });
    await box('Slope p').fill('3,5');
    await expectS4({ dim: 2, U: 1, p: 3.5 });
    // Each card clears its message when its own job ends, which can be after S4's.
    await expect.poll(() => page.getByRole('alert').count(), { timeout: 30_000 }).toBe(0);
  });

  test("the link calculator gives the library's S4 for each carrier", async () => {
    await open('link.html?frequency=L1,400MHz&elevation=30');
    const path = { frequency: ['L1', '400MHz'], elevation: 30, axialRatio: 50 };
    const { channels } = createLink({ ...path, ckl: 1.63e35, index1d: 3.26 });
    const rows = await downloadRows('link');
    for (const [at, { oneDimensional }] of channels.entries()) {
      expect(Number(rows[at].s4)).toBeCloseTo(s4(oneDimensional.screen).value, 2);
      expect(rows[at].enhancement).toBe(rows[at].G);
    }
    expect(await page.getByText('warning:').count()).toBe(0);
  });

  test('the link calculator takes a level, and warns of a line that is no stand-in for its plane', async () => {
    await open('link.html?frequency=L1&axialRatio=1&level=1/e');
    const path = { frequency: 'L1', elevation: 45, drift: 100 };
    const [{ oneDimensional }] = createLink({ ...path, ckl: 1.63e35, index1d: 3.26 }).channels;
    const [row] = await downloadRows('link');
    expect(
      row.decorrelation_time / decorrelationTime(oneDimensional, { level: 1 / Math.E }).value,
    ).toBeCloseTo(1, 2);
    expect(await page.getByText('warning:').textContent()).toMatch(/S4 is 3\d\.\d % too low/);
  });

  test('a record that is dropped on the page is fitted as the library fits it, gap and all', async () => {
    const rate = 20;
    const { intensity } = simulate({ U: 0.3, p: 2.8 }, { samples: 4000, rate, fresnelTime: 1, seed: 5 });
    intensity.fill(Number.NaN, 1500, 1600);
    const lines = Array.from(intensity).flatMap((power, at) =>
      Number.isNaN(power) ? [] : `${at / rate},${power}`,
    );
    await open('fit.html');
    await page.getByText('Slope p').waitFor();
    const dataTransfer = await page.evaluateHandle(
      (text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], 'mine.csv'));
        return transfer;
      },
      ['time,intensity', ...lines].join('\n'),
    );
    await page.dispatchEvent('main', 'drop', { dataTransfer });
    await page.getByText('Showing mine.csv').waitFor();
    const slope = (await downloadRows('fit')).find(({ quantity }) => quantity === 'p');
    expect(Number(slope.value)).toBeCloseTo(fit({ intensity, rate }).model.parameters.p.value, 2);
  });

  test("a receiver's file offers its signals, and a container loads its library only then", async () => {
    const choose = (name) =>
      page.setInputFiles(
        'input[type=file]',
        fileURLToPath(new URL(`../../../packages/formats/test/files/${name}`, import.meta.url)),
      );
    const loaded = [];
    page.on('request', (request) => loaded.push(request.url()));
    await open('fit.html');
    await choose('rinex3.rnx');
    await page.getByText('G12 signal 1C').waitFor();
    expect(loaded.join()).not.toContain('hdf5');
    await choose('record-v73.mat');
    await page.getByText('HDF5: 400 rows').waitFor();
    expect(loaded.join()).toContain('hdf5');
  });

  test('the sky page solves for the satellites that are asked for, and says what is absent', async () => {
    await open('sky.html?satellite=X16&duration=10min');
    const rows = await downloadRows('sky');
    expect(rows).toHaveLength(11);
    const screen = {
      dim: 2,
      p: 4,
      U: Number(rows[3].U_2d),
      axialRatio: Number(rows[3].projected_axial_ratio),
    };
    expect(Math.abs(rows[3].s4 - s4(screen, { tolerance: 1e-4 }).value)).toBeLessThan(
      Number(rows[3].s4_error),
    );
    await box('Satellites').fill('G05');
    await page.getByText('there is no satellite').first().waitFor();
  });
});
