// Chromium from the npm package @sparticuz/chromium, for a Linux machine with no browser.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';

const PACKAGE = join(import.meta.dirname, '../node_modules/@sparticuz/chromium');

// The package's own set-up unpacks NSS and the fonts only on AWS Lambda, and then changes this process's environment.
const LAUNCHER = `#!/bin/sh
here=$(dirname "$0")
LD_LIBRARY_PATH="$here/lib" FONTCONFIG_FILE="$here/fonts.conf" exec "$here/chromium" "$@"
`;
const FONTS = `<fontconfig>
  <dir prefix="relative">fonts</dir>
  <dir>/usr/share/fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
</fontconfig>
`;

/** Unpacks the browser on first use, with the libraries and fonts that it needs. Returns the program to start. */
export function unpackChromium() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The tests need a browser. Install Chrome or Chromium, or set CHROME_PATH to one.');
  }
  const { version } = JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8'));
  const folder = join(PACKAGE, `../../.cache/chromium-${version}`);
  if (!existsSync(folder)) unpackInto(folder);
  return join(folder, 'launch');
}

function unpackInto(folder) {
  const unpack = (name) => brotliDecompressSync(readFileSync(join(PACKAGE, 'bin', `${name}.br`)));
  mkdirSync(dirname(folder), { recursive: true });
  // Renamed once it is whole, so that an interrupted or parallel run never meets half a browser.
  const draft = mkdtempSync(`${folder}-`);
  try {
    for (const name of ['al2023.tar', 'fonts.tar', 'swiftshader.tar']) {
      execFileSync('tar', ['-xf', '-', '--no-same-owner'], { cwd: draft, input: unpack(name) });
    }
    writeFileSync(join(draft, 'chromium'), unpack('chromium'), { mode: 0o755 });
    writeFileSync(join(draft, 'launch'), LAUNCHER, { mode: 0o755 });
    writeFileSync(join(draft, 'fonts.conf'), FONTS);
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
