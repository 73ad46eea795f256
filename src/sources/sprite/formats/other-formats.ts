import { ImageError } from '../../../base/image-error.ts';
import { isObject, type JsonObject } from './values.ts';

const EXPORT_JSON = 'Export it as "JSON (Hash)" or "JSON (Array)".';
const RENDER_FRAMES = 'Export its frames as images, and play them with frameSequence.';
const USE_RECTS = "Give spriteSheet the image, with the frames' places as rects.";
const USE_GRID = 'Give spriteSheet the image, with its columns and rows.';

const BODY_PARTS = 'which holds body parts and not frames';

/** Formats in JSON, each by the keys at its root. */
const BY_KEYS: [matches: (json: JsonObject) => unknown, what: string, wayOut: string][] = [
  [
    (json) => json.ATLAS ?? json.ANIMATION ?? json.AN,
    `an Adobe Animate texture atlas, ${BODY_PARTS}`,
    'In Animate, use "Generate Sprite Sheet" with the format JSON or Starling.',
  ],
  [(json) => json.armature ?? json.SubTexture, `DragonBones data, ${BODY_PARTS}`, RENDER_FRAMES],
  [(json) => json.skeleton ?? json.bones, 'a Spine skeleton', RENDER_FRAMES],
  [(json) => json.scon_version, 'a Spriter project', RENDER_FRAMES],
  [(json) => json.fr && json.layers, 'a Lottie animation', 'Use a Lottie player, or export it as a GIF or WebP.'],
  [(json) => json.piskel, 'a Piskel project', `Export it as a PNG sheet. ${USE_GRID}`],
  [(json) => json.mc ?? (json.file && json.frames), 'an Egret sheet', EXPORT_JSON],
  [(json) => json.tilewidth, 'a Tiled tileset or map', USE_GRID],
  [(json) => json.resourceType === 'GMSprite', 'a GameMaker sprite', RENDER_FRAMES],
  [(json) => Array.isArray(json.textures) && json.textures[0]?.sprites, 'a Godot .tpsheet file', EXPORT_JSON],
];

/** The other formats, each by what the start of its file holds. */
const BY_CONTENT: [signature: RegExp, what: string, wayOut: string][] = [
  [/^bplist0/, 'a binary property list', 'Convert it with "plutil -convert xml1".'],
  [/^[^]{4}\xe0\xa5/, "Aseprite's own file", 'In Aseprite, use "Export Sprite Sheet" with "JSON Data" on.'],
  [/^(\x89PNG|GIF8|\xff\xd8\xff|RIFF[^]{4}WEBP)/, 'an image', 'Give it as image, and the file of its frames as atlas.'],
  [/^PK[^ -~]{2}/, 'a ZIP archive', 'Unpack it, and give the atlas that it holds.'],
  [/<!doctype html|<html[\s>]/i, 'an HTML page', 'Check its URL.'],
  [/<dragonBones/, `DragonBones data, ${BODY_PARTS}`, RENDER_FRAMES],
  [/<spriter_data/, 'a Spriter project', RENDER_FRAMES],
  [/<tileset\s/, 'a Tiled tileset or map', USE_GRID],
  [/<sprite\s+n=/, "TexturePacker's generic XML", EXPORT_JSON],
  [/<key>texturePackerVersion</, 'a TexturePacker project', EXPORT_JSON],
  [/<key>subimages</, 'a SpriteKit atlas', EXPORT_JSON],
  [/<key>(maxParticles|emitterType)</, 'a Cocos particle system', RENDER_FRAMES],
  [/<key>animations</, 'a Cocos list of animations', "Give the sheet's own plist as atlas."],
  [/^\[gd_(resource|scene)/, 'a Godot resource', USE_RECTS],
  [/^TextureImporter:/m, 'a Unity .meta file', USE_RECTS],
  [/^:format=\d/m, 'a Unity .tpsheet file', EXPORT_JSON],
  [/^(images|animations) \{/m, 'a Defold atlas, which lists separate images', 'Play them with frameSequence.'],
  [/SheetInfo|love\.graphics\.newQuad/, 'a Lua sheet for Solar2D or LÖVE', EXPORT_JSON],
  [/background(-position|-image)?:/, 'a CSS sprite sheet', USE_RECTS],
];

/** The error for an atlas of a format that is known but not read. Undefined if it is of none of those. */
export function refusalOf(json: unknown, bytes?: Uint8Array): ImageError | undefined {
  // A character for each byte, so that binary signatures match too.
  const start = String.fromCharCode(...(bytes?.subarray(0, 8192) ?? []));
  const found = isObject(json)
    ? BY_KEYS.find(([matches]) => matches(json))
    : BY_CONTENT.find(([signature]) => signature.test(start));
  return found && new ImageError('unsupported', `The atlas is ${found[1]}. ${found[2]}`);
}
