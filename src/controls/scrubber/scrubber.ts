import type { Player, PlayerState } from '../../player/types.ts';
import { type Attributes, flag } from '../dom/attributes.ts';
import type { ControlLabels } from '../labels.ts';
import { canSeek } from '../playback/abilities.ts';
import { markedPosition } from '../seeking/cursor.ts';
import { scaleOf } from '../seeking/frame-scale.ts';
import { arrivalMask } from './arrival-mask.ts';
import { loadedShare } from './loaded-share.ts';
import type { RailPointer } from './pointer-tracker.ts';
import { positionUnder, type ScrubberState } from './scrubber-control.ts';
import { handleStyle, previewStyle, railStyle, SLIDER_STYLE, trackStyle } from './scrubber-styles.ts';

export interface ScrubberOptions {
  player: Player;
  labels: ControlLabels;
  /** Whether to show the frame under the pointer. */
  preview: boolean;
}

export interface ScrubberMarkup {
  attributes: Attributes;
  /** The slider's one child, which pointers are measured against. It holds the parts and the preview. */
  rail: Attributes;
  /** The pieces of the track, and the handle. Each has a class of its own. */
  parts: Attributes[];
  preview?: PreviewMarkup;
}

export interface PreviewMarkup {
  attributes: Attributes;
  /** The frame to show as a thumbnail, if any. */
  frame?: number;
  number: string;
  time: string;
}

export function describeScrubber(state: PlayerState, own: ScrubberState, options: ScrubberOptions): ScrubberMarkup {
  const { player, labels, preview } = options;
  const { pointer, heldPosition } = own;
  const isEnabled = canSeek(state);
  const position = markedPosition(state, own);
  const spoken = scaleOf(state).positionOf(heldPosition ?? position);
  return {
    attributes: {
      className: 'aik-scrubber',
      style: SLIDER_STYLE,
      role: 'slider',
      tabIndex: isEnabled ? 0 : -1,
      'aria-label': labels.scrubber,
      'aria-disabled': !isEnabled || undefined,
      'aria-valuemin': 0,
      'aria-valuemax': Math.max(0, spoken.frameCount - 1),
      'aria-valuenow': position,
      'aria-valuetext': isEnabled ? labels.position(spoken) : undefined,
      'data-dragging': flag(pointer?.isDragging ?? false),
    },
    rail: { style: railStyle() },
    parts: describeParts(state, own, player),
    preview: isEnabled && preview && pointer ? describePreview(state, pointer, options) : undefined,
  };
}

function describeParts(state: PlayerState, own: ScrubberState, player: Player): Attributes[] {
  const loaded = loadedShare(state, player);
  const marked = scaleOf(state).shareOf(markedPosition(state, own)) * loaded;
  const played = own.pointer?.isDragging ? Math.min(own.pointer.share, loaded) : marked;

  // The files of a sequence arrive all along the track.
  const mask = arrivalMask(state, player);
  const pendingFrom = mask ? 0 : loaded;

  const parts: Attributes[] = [];
  if (pendingFrom < 1) parts.push({ className: 'aik-scrubber-pending', style: trackStyle(pendingFrom, 1) });
  parts.push({ className: 'aik-scrubber-loaded', style: { ...trackStyle(0, loaded), ...mask } });
  parts.push({ className: 'aik-scrubber-played', style: trackStyle(0, played) });
  if (canSeek(state)) parts.push({ className: 'aik-scrubber-handle', style: handleStyle(played) });
  return parts;
}

function describePreview(state: PlayerState, pointer: RailPointer, { player, labels }: ScrubberOptions): PreviewMarkup {
  const position = positionUnder(pointer, state, player);
  return {
    attributes: { className: 'aik-scrubber-preview', style: previewStyle(pointer.share), 'aria-hidden': true },
    // During a drag the view itself shows the frame, and a thumbnail would only compete for the decoder.
    frame: pointer.isDragging ? undefined : state.segmentFrames[position],
    number: labels.frameNumber(position),
    time: labels.time(scaleOf(state).positionOf(position).time),
  };
}
