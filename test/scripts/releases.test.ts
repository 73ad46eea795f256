import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { checkReleases } from '../../scripts/release/check.js';
import { compareExports } from '../../scripts/release/compare-exports.js';
import { loadDeclarations } from '../../scripts/release/declarations.js';
import { createSnapshot } from '../../scripts/release/snapshot.js';
import { folderWith, removeFolder, writeFolder } from './folder.ts';

const RELEASED = `
  import type { ForwardRefExoticComponent, HTMLAttributes } from 'react';
  export type Source = string | Blob | Custom;
  export type Status = 'idle' | 'ready';
  export declare function detect(): 'gif' | 'png';
  export interface Custom { frame(index: number): Pixels | string }
  export interface Pixels { width: number }
  export interface Frame extends Pixels { duration: number }
  export interface State { readonly status: Status; total: number | undefined; frames: readonly Frame[] }
  export interface Options { loop?: boolean; limits?: { bytes?: number }; onLoad?: (state: State) => void }
  export interface Labels { play: string; time: (ms: number) => string }
  export interface Player { setSource(source: Source): void; seek(to: number | string): Promise<number>; stop(): void }
  export interface Props extends HTMLAttributes<HTMLElement> {
    player?: Player; poster?: string; labels?: Partial<Labels>; controls?: 'full' | 'minimal';
  }
  export type Edited<T extends Pixels> = T extends Frame ? Frame : Pixels;
  export declare const View: ForwardRefExoticComponent<Props>;
  export declare function create(src?: Source, options?: Options): Player;
  export declare function crop<T extends Pixels>(pixels: T): Edited<T>;
  export declare function join(all: Pixels[]): Uint8Array;
  declare class List {
    #private;
    constructor(size?: number);
    static load(): List;
    get rate(): number; set rate(rate: number | string);
    add(pixels: Pixels): void;
    add(file: Blob): Promise<void>;
    clear(): void;
  }
  export { List };`;

/** Each row replaces one piece of the released text. */
const HARMLESS = [
  ['an input union widens', '| Blob |', '| Blob | null | { src: string; width: number } |'],
  ['a result gains a member', 'interface State {', 'interface State { flashing: boolean;'],
  ['what is taken as Partial gains a member', 'interface Labels {', 'interface Labels { mute: string;'],
  ['an object that is handed back gains a method', 'stop(): void', 'stop(): void; mute(): void'],
  ['a format is added', "'png'", "'png' | 'jxl'"],
  ['an option is added', 'loop?: boolean;', 'loop?: boolean; sync?: boolean;'],
  ['a prop is added', 'poster?: string;', 'poster?: string; inline?: boolean;'],
  ["a prop's union gains a case", "'minimal'", "'minimal' | 'none'"],
  ['an optional parameter is added', 'stop()', 'stop(now?: boolean)'],
  ['a callback gets another argument', '(state: State)', '(state: State, first: boolean)'],
  ['a result is always there', 'total: number | undefined', 'total: number'],
  ['a method gives a result', 'stop(): void', 'stop(): boolean'],
  ['a list may be read-only', 'all: Pixels[]', 'all: readonly Pixels[]'],
  ['a list may be any iterable', 'all: Pixels[]', 'all: Iterable<Pixels>'],
  ['a result narrows', '): Uint8Array', '): Uint8Array<ArrayBuffer>'],
];

const BREAKING = [
  ['kit no longer exports create.', 'function create', 'function make'],
  ['kit no longer exports Labels.', 'export interface Labels', 'interface Labels'],
  ['kit exports List only as a type.', 'export { List }', 'export type { List }'],
  ['Options.loop is gone.', 'loop?: boolean;', ''],
  ['Options.limits.bytes is gone.', 'bytes?', 'size?'],
  ['Options.loop has become required.', 'loop?', 'loop'],
  ['Options.mode is new, and required.', 'loop?: boolean;', 'loop?: boolean; mode: string;'],
  ['Pixels.height is new, and required.', 'width: number', 'width: number; height: number'],
  ['Custom.close is new, and required.', 'interface Custom {', 'interface Custom { close(): void;'],
  ['Props.poster is gone.', 'poster?: string;', ''],
  ['Props.alt is new, and required.', 'poster?: string;', 'poster?: string; alt: string;'],
  ['Props.controls has lost the case "minimal".', " | 'minimal'", ''],
  ['Labels.play is gone.', 'play: string;', ''],
  ['Source has lost the case Blob.', '| Blob |', '|'],
  ['Status has lost the case "idle".', "'idle' |", ''],
  ['State.status is an output, and has gained the case "lost".', "'ready'", "'ready' | 'lost'"],
  ['State.frames has become optional.', 'frames:', 'frames?:'],
  ['Frame.duration is gone.', 'duration: number', 'time: number'],
  ['Player.seek(to) has lost the case string.', 'to: number | string', 'to: number'],
  ['Player.stop(now) has become required.', 'stop()', 'stop(now: boolean)'],
  ['create(options) is gone.', ', options?: Options', ''],
  [
    'The result of Player.seek is an output, and has gained the case null.',
    'Promise<number>',
    'Promise<number | null>',
  ],
  ['The result of join was Uint8Array<ArrayBufferLike>, and is Blob.', '): Uint8Array', '): Blob'],
  ['The result of join was Uint8Array<ArrayBufferLike>, and is any.', '): Uint8Array', '): any'],
  ['Options.onLoad(state) is gone.', '(state: State)', '()'],
  ['Custom.frame(index) is an output, and has gained the case string.', 'index: number', 'index: number | string'],
  ['The result of Custom.frame has lost the case string.', 'Pixels | string', 'Pixels'],
  ['crop<T>.duration is new, and required.', 'crop<T extends Pixels>', 'crop<T extends Frame>'],
  ['The result of crop.duration is gone.', '? Frame :', '? Pixels :'],
  ['List.clear is gone.', 'clear(): void', 'private clear'],
  ['List.load is gone.', 'static load(): List;', ''],
  ['List.add(file)', 'add(file: Blob): Promise<void>', 'add(file: File): Promise<void>'],
  ['List.rate has become read-only.', 'set rate(rate: number | string);', ''],
  ['List.rate has lost the case string.', 'rate: number | string', 'rate: number'],
  ['new List can no longer be called.', 'constructor', 'private constructor'],
];

describe('types', () => {
  let faultsAfter;

  // One program for all rows, since loading the platform's types takes most of the time.
  beforeAll(() => {
    const changed = [...HARMLESS, ...BREAKING].map(([, old, now]) => RELEASED.replace(old, now));
    const texts = [RELEASED, ...changed];
    const folder = writeFolder(Object.fromEntries(texts.map((text, at) => [`${at}.d.ts`, text])));
    const fileOf = (text) => join(folder, `${texts.indexOf(text)}.d.ts`);
    const declarations = loadDeclarations(texts.map(fileOf));
    expect(changed).not.toContain(RELEASED);
    expect(declarations.errors()).toEqual([]);
    const entryOf = (text) => new Map([['kit', fileOf(text)]]);
    faultsAfter = (old, now) => compareExports(declarations, entryOf(RELEASED), entryOf(RELEASED.replace(old, now)));
    return () => removeFolder(folder);
  }, 30_000);

  test.each(HARMLESS)('nothing breaks when %s', (_, old, now) => {
    expect(faultsAfter(old, now)).toEqual([]);
  });

  test.each(BREAKING)('the check says: %s', (fault, old, now) => {
    expect(faultsAfter(old, now).join('\n')).toContain(fault);
  });
});

describe('a whole build', () => {
  const PAGE = [
    '| `--aik-color` | Text | `red` |',
    '| `aik-bar-played`, `-loaded` | Its parts, in their `color` | |',
    '| `aik-player` | The player | `data-status`, `data-playing` |',
  ];
  const BUILD = {
    'index.d.ts': "export { open } from './open.js'; export type { Options } from './open.js';",
    'open.d.ts': 'export interface Options { loop?: boolean } export declare function open(options: Options): void;',
    'index.js': "'aik-bar-played aik-bar-loaded aik-player', 'data-status', 'data-playing'",
    'styles.css': '.aik-bar-loaded { color: var(--aik-color, red) }',
  };
  const EXPORTS = { '.': { default: './dist/index.js' }, './styles.css': './dist/styles.css' };

  function projectOf(files, exports = EXPORTS, page = PAGE) {
    const dist = folderWith(files);
    return { dist, exports, entries: new Map([['kit', join(dist, 'index.d.ts')]]), hooksPage: page.join('\n') };
  }

  let snapshot;
  function check(project, versions = ['1.0.0']) {
    snapshot ??= Object.entries(createSnapshot(projectOf(BUILD)));
    const files = versions.flatMap((version) => snapshot.map(([name, text]) => [`${version}/${name}`, text]));
    return checkReleases(folderWith(Object.fromEntries(files)), project);
  }

  test('passes when its types have only moved to other files', () => {
    expect(check(projectOf({ ...BUILD, 'index.d.ts': BUILD['open.d.ts'], 'open.d.ts': '' }))).toEqual([]);
  });

  test('is held against every release, with its entries, types and style hooks', () => {
    const build = {
      ...BUILD,
      'open.d.ts': BUILD['open.d.ts'].replace('loop', 'repeat'),
      'index.js': "'aik-bar-played aik-player', 'data-status', 'data-playing-now', '.aik-bar-loaded'",
      'styles.css': '/* var(--aik-color) */ .aik-bar-loaded { color: var(--aik-color-text) }',
    };
    const page = PAGE.map((row) => row.replace('`data-status`, ', ''));
    const faults = [
      'The entry ./styles.css is gone.',
      'Options.loop is gone.',
      '--aik-color is gone from the build.',
      '.aik-bar-loaded is gone from the build.',
      '.aik-player[data-playing] is gone from the build.',
      '.aik-player[data-status] is gone from docs/controls.md.',
    ];
    const versions = ['1.0.0', '1.1.0'];
    expect(check(projectOf(build, { '.': EXPORTS['.'] }, page), versions)).toEqual(
      versions.flatMap((version) => faults.map((fault) => `Breaks ${version}: ${fault}`)),
    );
  });

  test('fails when a name does not resolve, or there is no release to compare with', () => {
    const project = projectOf({ ...BUILD, 'open.d.ts': BUILD['open.d.ts'].replace(': Options', ': Lost') });
    expect(check(project)).toEqual([expect.stringContaining("Cannot find name 'Lost'")]);
    expect(check(project, [])).toEqual([expect.stringContaining('There is no release')]);
  });
});
