import { usePlayerState, type Player } from 'animated-image-kit';

/** Says why the flash guard holds the preview. It stays during play, so that the same button stops the flashing. */
export function FlashNotice({ player }: { player: Player }) {
  const isFlashing = usePlayerState(player, (state) => state.flashing);
  const isPlaying = usePlayerState(player, (state) => state.playing);
  if (!isFlashing) return null;
  return (
    <div className="row studio-notice">
      <strong role="alert">The preview flashes.</strong>
      <button className="button" onClick={() => (isPlaying ? player.pause() : player.play())}>
        {isPlaying ? 'Stop the flashing' : 'Play anyway'}
      </button>
    </div>
  );
}
