import { AnimatedImagePlayer, Filmstrip, type Player, usePlayer, usePlayerState } from 'animated-image-kit';
import 'animated-image-kit/styles.css';
import { type DragEvent, useState } from 'react';
import sample from '../art/balloons.gif';
import { Facts } from '../shared/facts.tsx';
import './open-file.css';

export function OpenFile() {
  const [file, setFile] = useState<File>();
  const [over, setOver] = useState(false);
  const player = usePlayer(file ?? sample);

  const open = (files: FileList | null) => setFile(files?.[0] ?? file);
  function onDrag(event: DragEvent) {
    event.preventDefault();
    setOver(event.type === 'dragover');
    if (event.type === 'drop') open(event.dataTransfer.files);
  }

  return (
    <div className="split" onDragOver={onDrag} onDragLeave={onDrag} onDrop={onDrag}>
      <div className="stack">
        <div className="card checkerboard opened">
          <AnimatedImagePlayer player={player} alt={file?.name ?? 'Balloons over hills'} counter="frame" />
        </div>
        <Filmstrip player={player} />
      </div>
      <div className="stack">
        <div className="card drop-zone" data-over={over || undefined}>
          <p>Drop an image anywhere here</p>
          <label className="button primary">
            Choose a file
            <input className="visually-hidden" type="file" onChange={(event) => open(event.target.files)} />
          </label>
          <p className="muted">GIF, PNG, WebP, AVIF, JPEG, JPEG 2000, TIFF, BMP, ICO or ICNS</p>
        </div>
        <Details player={player} name={file?.name ?? 'balloons.gif'} />
      </div>
    </div>
  );
}

function Details({ player, name }: { player: Player; name: string }) {
  const state = usePlayerState(player, (state) => state);
  return (
    <section className="card stack details">
      <h2>{name}</h2>
      {state.error && <p className="danger">{state.error.message}</p>}
      {state.status === 'ready' && (
        <Facts
          facts={{
            Format: state.format?.toUpperCase(),
            Size: `${state.width} × ${state.height}`,
            Frames: state.frameCount,
            Length: `${state.duration / 1000} s`,
            Plays: state.loopCount || 'Forever',
            Warnings: state.warnings.length || 'None',
          }}
        />
      )}
      {state.warnings.map((warning) => (
        <p key={warning} className="danger">
          {warning}
        </p>
      ))}
    </section>
  );
}
