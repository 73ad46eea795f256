// Works out from the imports which modules of the build must share a file.
import { join, parse } from 'node:path';
import { normalizePath } from 'vite';

const source = (path) => normalizePath(join(import.meta.dirname, '../src', path));

/** Each entry of the package but the worker, which is built by itself. */
export const ENTRY_FILES = {
  index: source('index.ts'),
  player: source('player.ts'),
  element: source('element/index.ts'),
  codec: source('codec/index.ts'),
  edit: source('edit/index.ts'),
  video: source('video/index.ts'),
};

const VIEW = source('react/animated-image-view.tsx');
const FILE = source('sources/file/open-file.ts');
const STILL = source('sources/file/open-still.ts');
const SEQUENCE = source('sources/sequence/open-frame-sequence.ts');

/** The lazy code that every file needs. It is asked for beside the download. */
const FIRST_ROUND = [FILE, source('frames/cache/memory-budget.ts')];

/** No view loads these, so what they import need not be in `common`. */
const ONLY_IN_PLAYER_ENTRY = [
  'player.ts',
  'view/scrub/scrub.ts',
  'player/open-frames.ts',
  'player/frame-at.ts',
  'frames/frame-reader.ts',
].map(source);

/** Only the element holds CSS as text. */
const isOnlyForElement = (id) => id.startsWith(source('element')) || id.endsWith('.css?raw');

export function chunkGroups() {
  let names;
  return [
    // Only components and hooks are behind 'use client', so a Server Component can call `spriteSheet`.
    { name: 'react', test: (id) => id.startsWith(source('react')) },
    { name: (id, graph) => (names ??= nameChunks(graph)).get(id) },
  ];
}

/**
 * A browser learns what a lazy chunk imports only once that has arrived, which costs a second round of requests. So all
 * that the way to a first picture shares with other code is in one chunk, `common`, which a page loads up front.
 */
function nameChunks(graph) {
  /** These modules and all that they import, or with `alsoLazily`, all that they may ever load. */
  function reachedFrom(ids, alsoLazily = false) {
    const found = new Set(ids);
    for (const id of found) {
      const { importedIds = [], dynamicallyImportedIds = [] } = graph.getModuleInfo(id) ?? {};
      for (const next of alsoLazily ? [...importedIds, ...dynamicallyImportedIds] : importedIds) found.add(next);
    }
    return found;
  }

  const upFront = reachedFrom([ENTRY_FILES.index]);
  const firstPicture = reachedFrom([VIEW, ...FIRST_ROUND]);
  const inElement = reachedFrom([ENTRY_FILES.element]);
  const isOtherView = (id) => ONLY_IN_PLAYER_ENTRY.includes(id) || isOnlyForElement(id);
  // Video, which is large in any case, takes what it shares with files from their chunk.
  const entries = Object.values(ENTRY_FILES).filter((id) => id !== ENTRY_FILES.video);
  const otherCode = [...reachedFrom(entries, true)].filter(
    (id) => !upFront.has(id) && !firstPicture.has(id) && !isOtherView(id),
  );
  const usedElsewhere = reachedFrom(otherCode);
  const usedLazily = reachedFrom(FIRST_ROUND);

  const names = new Map();
  for (const id of firstPicture) {
    if (usedElsewhere.has(id) || (usedLazily.has(id) && upFront.has(id))) names.set(id, 'common');
  }
  for (const id of reachedFrom([FILE])) if (!names.has(id) && !upFront.has(id)) names.set(id, 'open-file');
  // An app's bundler can join the rest of the view into one file, if that shares none of ours with anything else.
  const inPlayerEntry = reachedFrom([ENTRY_FILES.player]);
  for (const id of reachedFrom([VIEW])) {
    if (!names.has(id)) names.set(id, inPlayerEntry.has(id) || inElement.has(id) ? 'engine' : 'view');
  }
  // A page with no bundler pays for each file of the element. A bundler drops what a view does not use of `engine`.
  for (const id of inElement) {
    if (names.has(id) || isOnlyForElement(id)) continue;
    if (usedElsewhere.has(id)) names.set(id, 'helpers');
    else if (upFront.has(id)) names.set(id, 'engine');
  }
  // In the entry's own file, controls would bring what they share with lazy code into every page.
  for (const id of upFront) if (id.startsWith(source('controls')) && !names.has(id)) names.set(id, 'controls');
  for (const id of upFront) if (usedElsewhere.has(id) && !names.has(id)) names.set(id, parse(id).name);
  // These would be a file each, and under HTTP/1.1 only six files come in one round.
  const inCodec = reachedFrom([ENTRY_FILES.codec], true);
  const inSequence = reachedFrom([SEQUENCE]);
  for (const id of reachedFrom([STILL])) {
    if (inSequence.has(id) && !names.has(id)) names.set(id, inCodec.has(id) ? 'headers' : 'stills');
  }
  return names;
}
