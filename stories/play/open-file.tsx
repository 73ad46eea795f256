import {
  AnimatedImagePlayer,
  Filmstrip,
  type Player,
  type Source,
  usePlayer,
  usePlayerState,
} from 'animated-image-kit';
import 'animated-image-kit/styles.css';
import { type ReactNode, useState } from 'react';
import sample from '../art/balloons.gif';
import { Facts } from '../shared/facts.tsx';
import { FileButton } from '../shared/file-button.tsx';
import { FileDrop } from '../shared/file-drop.tsx';
import { sourceOf } from '../shared/file-format.ts';
import { GuardedFile } from './guarded-file.tsx';
import './open-file.css';

export function OpenFile() {
  const [opened, setOpened] = useState({ id: 0, name: 'balloons.gif', source: sample as Source });

  async function open(file: File) {
    const source = await sourceOf(file);
    setOpened(({ id }) => ({ id: id + 1, name: file.name, source }));
  }

  return (
    <div className="stack">
      <div className="row">
        <FileButton className="button primary" onFile={open}>
          Choose a file
        </FileButton>
        <p className="muted">
          Or drop one anywhere: GIF, PNG, WebP, AVIF, JPEG, JPEG 2000, TIFF, BMP, ICO, ICNS, MP4 or WebM.
        </p>
      </div>
      {/* A new key makes a new player, without the pause, speed and looping that were chosen for the last file. */}
      <Viewer key={opened.id} name={opened.name} source={opened.source} />
      <FileDrop onFile={open} />
    </div>
  );
}

function Viewer({ name, source }: { name: string; source: Source }) {
  // The file's own count. The one in the player's state follows the loop button.
  const [plays, setPlays] = useState(0);
  const player = usePlayer(source, { flashGuard: true, onLoad: (state) => setPlays(state.loopCount) });
  return (
    <GuardedFile player={player} name={name}>
      <div className="split">
        <div className="stack">
          <div className="card checkerboard opened">
            <AnimatedImagePlayer player={player} alt={name} counter="frame" />
          </div>
          <Filmstrip player={player} />
        </div>
        <Details player={player} name={name} plays={plays} />
      </div>
    </GuardedFile>
  );
}

function Details({ player, name, plays }: { player: Player; name: string; plays: number }) {
  const { status, format, width, height, frameCount, duration } = usePlayerState(player, (state) => state);
  const facts: Record<string, ReactNode> = {
    Format: format?.toUpperCase() ?? 'Video',
    Size: `${width} × ${height}`,
    Frames: frameCount,
  };
  if (frameCount > 1) {
    facts.Length = `${(duration / 1000).toFixed(2)} s`;
    facts.Plays = ['Forever', 'Once'][plays] ?? `${plays} times`;
  }
  return (
    <section className="card stack details">
      <h2>{name}</h2>
      {status === 'ready' && <Facts facts={facts} />}
    </section>
  );
}
