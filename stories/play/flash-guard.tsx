import { AnimatedImagePlayer, type Source, usePlayer, usePlayerState } from 'animated-image-kit';
import 'animated-image-kit/styles.css';
import { useEffect, useState } from 'react';
import { FileButton } from '../shared/file-button.tsx';
import { FileDrop } from '../shared/file-drop.tsx';
import { sourceOf } from '../shared/file-format.ts';
import { BrightnessGraph } from './brightness-graph.tsx';
import './flash-guard.css';
import { GuardedFile } from './guarded-file.tsx';
import { makeDawn } from './make-dawn.ts';

interface Showing {
  source: Source;
  name: string;
  /** Whether somebody has asked for play, which counts under reduced motion too. */
  isAsked?: boolean;
}

const DAWN = 'The sun rises over hills';

export function FlashGuard() {
  const [dawn, setDawn] = useState<Uint8Array>();
  const [chosen, setChosen] = useState<Showing>();
  const [run, setRun] = useState(0);
  useEffect(() => void makeDawn().then(setDawn), []);

  function show(showing: Showing) {
    setChosen(showing);
    setRun((run) => run + 1);
  }

  const open = async (file: File) => show({ source: await sourceOf(file), name: file.name });
  // The guard remembers what it has found in a source, and would stop the same one at once. So this is a copy.
  const replay = () => show({ source: dawn!.slice(), name: DAWN, isAsked: true });

  const showing = chosen ?? (dawn && { source: dawn, name: DAWN });
  return (
    <div className="stack">
      <div className="row">
        <button className="button primary" disabled={!dawn} onClick={replay}>
          Play the dawn again
        </button>
        <FileButton onFile={open}>Check a file of your own</FileButton>
        <p className="muted">Or drop one anywhere.</p>
      </div>
      {showing && <Guarded key={run} {...showing} />}
      <FileDrop onFile={open} />
    </div>
  );
}

function Guarded({ source, name, isAsked }: Showing) {
  const player = usePlayer(source, { flashGuard: true });
  const time = usePlayerState(player, (state) => state.time);
  useEffect(() => {
    // The guard still stops this. Only a play after its warning overrules it.
    if (isAsked) player.play();
  }, [player, isAsked]);

  return (
    <GuardedFile player={player} name={name}>
      <AnimatedImagePlayer player={player} alt={name} className="guarded" />
      <BrightnessGraph source={source} time={time} />
    </GuardedFile>
  );
}
