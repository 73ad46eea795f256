import { AnimatedImagePlayer, usePlayer, usePlayerState } from 'animated-image-kit';
import 'animated-image-kit/styles.css';
import { useEffect, useState } from 'react';
import { BrightnessGraph } from './brightness-graph.tsx';
import './flash-guard.css';
import { makeDawn } from './make-dawn.ts';

export function FlashGuard() {
  const [sample, setSample] = useState<Blob>();
  const [file, setFile] = useState<File>();
  const [run, setRun] = useState(0);
  useEffect(() => void makeDawn().then(setSample), []);

  function start(newFile?: File) {
    setFile(newFile);
    setRun(run + 1);
  }

  const source = file ?? sample;
  return (
    <div className="stack">
      {source && <Guarded key={run} source={source} mayPlay={!file} />}
      <div className="row">
        <button className="button primary" onClick={() => start()}>
          Play the dawn again
        </button>
        <label className="button">
          Check a file of your own
          <input className="visually-hidden" type="file" onChange={(event) => start(event.target.files?.[0])} />
        </label>
        <p className="muted">Your file is graphed, and never played.</p>
      </div>
    </div>
  );
}

function Guarded({ source, mayPlay }: { source: Blob; mayPlay: boolean }) {
  const player = usePlayer(source, { flashGuard: true, autoPlay: mayPlay });
  const time = usePlayerState(player, (state) => state.time);
  const [isDeclined, setDeclined] = useState(false);
  return (
    <>
      <AnimatedImagePlayer
        player={player}
        alt={mayPlay ? 'The sun rises over hills' : 'Your file'}
        controls={false}
        className="guarded"
        // Only for this page, where nothing may flash: the notice's button never gets its click.
        onClickCapture={(event) => {
          event.stopPropagation();
          if ((event.target as Element).closest('button')) setDeclined(true);
        }}
      />
      <p className="muted" role="status">
        {isDeclined ? 'In your app, it would now play. On this page it stays still.' : 'Nothing on this page flashes.'}
      </p>
      <BrightnessGraph source={source} time={time} />
    </>
  );
}
