// Runs once before the tests, so that two workers never unpack the bundled Chromium at the same time.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
];

export const launch = (executablePath) =>
  chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });

/** The path of a Chrome that starts: `CHROME_PATH`, one on the PATH, or the bundled one. */
export async function findBrowser() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const installed = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).filter(
    existsSync,
  );
  const bundled = async () => (await import('@sparticuz/chromium')).default.executablePath();
  const candidates = process.env.CHROME_PATH ? [process.env.CHROME_PATH] : [...installed, bundled];
  let failure;
  for (const candidate of candidates) {
    try {
      const path = typeof candidate === 'string' ? candidate : await candidate();
      await (await launch(path)).close();
      return path;
    } catch (error) {
      failure = error;
    }
  }
  throw new Error('No browser could start. Set CHROME_PATH to a Chrome or a Chromium.', {
    cause: failure,
  });
}

export default async function setup(project) {
  try {
    project.provide('browser', await findBrowser());
  } catch (error) {
    if (process.env.CI) throw error;
    console.warn(`${error.message} The browser tests are skipped.`);
  }
}
