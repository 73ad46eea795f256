import { corrupt } from '../../../base/file-errors.ts';
import { StuffedBits, TagTree } from './jp2-bits.ts';
import { segmentEnd } from './jp2-block.ts';
import type { Progression } from './jp2-codestream.ts';
import type { Area } from './jp2-grid.ts';
import { blockGrid, type CodeBlock, countOf, listPrecincts, type Precinct, type TileComponent } from './jp2-layout.ts';

const START_OF_PACKET = 0x91;
const END_OF_HEADER = 0x92;
const MAX_EMPTY_PLANES = 300;

/** What each of the five orders sorts precincts by. In the first two, the layers go round outside that. */
const SORT_KEYS = [
  [],
  [],
  ['resolution', 'y', 'x', 'component'],
  ['y', 'x', 'component', 'resolution'],
  ['component', 'y', 'x', 'resolution'],
] as const;

/** A piece of data that a packet's header announces. */
interface Piece {
  block: CodeBlock;
  /** The first pass that it holds, and how many. */
  first: number;
  passes: number;
  length: number;
}

/** Hands a tile's data out to its code blocks. Says whether all the packets were there. */
export function readPackets(
  data: Uint8Array,
  tile: Area,
  components: TileComponent[],
  progressions: Progression[],
): boolean {
  const samples = components.reduce((sum, { area }) => sum + countOf(area), 0);
  const precincts = listPrecincts(components, tile, data.length + samples / 256 + 33 * components.length);
  const bits = new StuffedBits(data);
  const started = new Map<Precinct, ReturnType<typeof startPrecinct>>();
  // One byte of header can speak of any number of blocks, in each of 65,535 layers.
  let work = 4 * samples + 64 * data.length;

  function spend(amount: number): void {
    if ((work -= amount) < 0) throw corrupt('The JPEG 2000 image has more layers than data');
  }

  function readHeader(precinct: Precinct): Piece[] {
    const component = components[precinct.component];
    const pieces: Piece[] = [];
    if (!started.has(precinct)) started.set(precinct, startPrecinct(component, precinct));
    for (const { band, grid, blocks, firstLayers, emptyPlanes } of started.get(precinct)!) {
      spend(grid.width * grid.height);
      for (let at = 0; at < grid.width * grid.height && !bits.exhausted; at++) {
        const [x, y] = [at % grid.width, Math.floor(at / grid.width)];
        let block = blocks.get(at);
        if (block ? !bits.bit() : firstLayers.read(bits, x, y, precinct.layer + 1) > precinct.layer) continue;
        if (!block) {
          const empty = emptyPlanes.read(bits, x, y, MAX_EMPTY_PLANES);
          block = { area: grid.areaOf(x, y), emptyPlanes: empty, lengthBits: 3, passes: 0, segments: [] };
          blocks.set(at, block);
          band.blocks.push(block);
        }
        readPieces(bits, block, component.style.modes, pieces);
      }
    }
    return pieces;
  }

  function readPacket(precinct: Precinct): boolean {
    bits.skipMarker(START_OF_PACKET, 6);
    const pieces = bits.bit() ? readHeader(precinct) : [];
    bits.align();
    bits.skipMarker(END_OF_HEADER, 2);
    precinct.layer++;
    const { modes } = components[precinct.component].style;
    for (const { block, first, passes, length } of pieces) {
      const bytes = data.subarray(bits.position, (bits.position += length));
      if (bits.exhausted) break;
      if (first === 0 || segmentEnd(first - 1, modes) === first) block.segments.push({ passes: 0, pieces: [] });
      const segment = block.segments[block.segments.length - 1];
      segment.passes += passes;
      segment.pieces.push(bytes);
    }
    return !bits.exhausted;
  }

  for (const progression of progressions) {
    for (const group of groupPrecincts(precincts, progression)) {
      const firstLayer = group.reduce((least, { layer }) => Math.min(least, layer), Infinity);
      for (let layer = firstLayer; layer < progression.layers; layer++) {
        spend(group.length);
        for (const precinct of group) if (precinct.layer === layer && !readPacket(precinct)) return false;
      }
    }
  }
  return true;
}

/** The precincts in their order, in groups that go through all their layers together. */
function groupPrecincts(all: Precinct[], { order, resolutions, components }: Progression): Precinct[][] {
  const keys = SORT_KEYS[order];
  if (!keys) throw corrupt('The JPEG 2000 image has an unknown order of packets');
  const within = (value: number, [first, end]: number[]) => value >= first && value < end;
  const chosen = all.filter((each) => within(each.resolution, resolutions) && within(each.component, components));
  if (order === 0) return [chosen];
  if (order === 1) return Array.from({ length: 33 }, (_, level) => chosen.filter((each) => each.resolution === level));
  chosen.sort((a, b) => [...keys].reduce((difference, key) => difference || a[key] - b[key], 0));
  return chosen.map((precinct) => [precinct]);
}

function startPrecinct({ resolutions, style }: TileComponent, precinct: Precinct) {
  return resolutions[precinct.resolution].bands.map((band) => {
    const grid = blockGrid(band, precinct, style);
    const blocks = new Map<number, CodeBlock>();
    return { band, grid, blocks, firstLayers: new TagTree(grid), emptyPlanes: new TagTree(grid) };
  });
}

/** Reads how many passes a block gains, and the length of each piece that they come in. */
function readPieces(bits: StuffedBits, block: CodeBlock, modes: number, pieces: Piece[]): void {
  let end = block.passes + 1;
  for (const width of [1, 1, 2, 5, 7]) {
    const more = bits.bits(width);
    end += more;
    if (more < 2 ** width - 1) break;
  }
  while (block.lengthBits < 32 && bits.bit()) block.lengthBits++;
  while (block.passes < end && !bits.exhausted) {
    const first = block.passes;
    block.passes = Math.min(end, segmentEnd(first, modes));
    const passes = block.passes - first;
    pieces.push({ block, first, passes, length: bits.bits(block.lengthBits + 31 - Math.clz32(passes)) });
  }
}
