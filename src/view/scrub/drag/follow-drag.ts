import { listen } from '../../../canvas/input/listen.ts';
import { hasModifier } from '../../../canvas/input/events.ts';
import { horizontalDistance, verticalDistance } from '../../../canvas/input/seek-keys.ts';
import type { PlayerForScrubbing } from '../../../player/for-scrubbing.ts';
import type { PlayerState } from '../../../player/types.ts';
import { BorrowedMarkup, SIDEWAYS_TOUCH } from '../borrowed-markup.ts';
import { countOf } from '../frames-in-play.ts';
import type { ScrubOptions } from '../options.ts';
import { Turntable } from './turntable.ts';
import { watchDrags } from './watch-drags.ts';

/** Makes an element a turntable, for pointers, keys and screen readers. */
export function followDrag(player: PlayerForScrubbing, element: HTMLElement, options: ScrubOptions): (() => void)[] {
  const turntable = new Turntable(player, element, options);
  const markup = new BorrowedMarkup(element);
  const isEnabled = (): boolean => mayTurn(player.getState());
  let isDragging = false;

  function describe(): void {
    if (!isEnabled()) return markup.giveBack();
    markup.setStyle('cursor', isDragging ? 'grabbing' : 'grab');
    markup.setStyle('touch-action', SIDEWAYS_TOUCH);
    markup.setStyle('user-select', 'none');
    markup.setStyle('-webkit-user-select', 'none');
    const isDecorative = element.getAttribute('aria-hidden') === 'true';
    if (!isDecorative) describeSlider(player, element, markup);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const isOurs = event.target === element && !event.defaultPrevented && !hasModifier(event);
    // The right arrow turns it as a drag to the right does, whichever way the text runs.
    const distance = horizontalDistance(event, false) ?? verticalDistance(event, 'on');
    if (!isOurs || distance === undefined || !isEnabled()) return;
    event.preventDefault();
    player.wake();
    turntable.step(distance);
    describe();
  }

  const stopDrags = watchDrags(element, isEnabled, {
    onPress() {
      turntable.halt();
      player.wake();
    },
    onStart() {
      isDragging = true;
      turntable.grab();
      describe();
    },
    onMove: (distance) => turntable.turnBy(distance),
    onEnd(speed) {
      isDragging = false;
      turntable.letGo(speed);
      describe();
    },
  });
  describe();
  return [
    stopDrags,
    listen(element, ['keydown'], onKeyDown),
    player.subscribe(describe),
    () => turntable.halt(),
    () => markup.giveBack(),
  ];
}

/** Also true before the frames have come, since a press may be what starts the download. */
function mayTurn({ status, complete, segmentFrames }: PlayerState): boolean {
  const isStill = complete && segmentFrames.length === 1;
  return status !== 'error' && status !== 'fallback' && !isStill;
}

function describeSlider(player: PlayerForScrubbing, element: HTMLElement, markup: BorrowedMarkup): void {
  const count = Math.max(countOf(player), 1);
  markup.setAttribute('role', 'slider');
  if (!element.hasAttribute('tabindex')) markup.setAttribute('tabindex', '0');
  if (!element.matches('[aria-label],[aria-labelledby],[title],[alt]')) markup.setAttribute('aria-label', 'Animation');
  markup.setAttribute('aria-valuemin', '0');
  markup.setAttribute('aria-valuemax', `${count - 1}`);

  // A screen reader would call out every frame of play.
  const holdsValue = player.getState().playing && element.matches(':focus');
  if (holdsValue) return;
  markup.setAttribute('aria-valuenow', `${player.position}`);
  markup.setAttribute('aria-valuetext', `${player.position + 1} / ${count}`);
}
