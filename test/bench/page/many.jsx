import { createRoot } from 'react-dom/client';
import { PLAYERS } from './players.jsx';

export function prepare() {}

/** Resolves once a view of each URL has loaded. */
export function mountAll(name, urls) {
  const View = name === '<img>' ? 'img' : PLAYERS[name];
  return new Promise((resolve) => {
    let waiting = urls.length;
    const onLoad = () => --waiting === 0 && resolve();
    const views = urls.map((src, key) => <View key={key} src={src} alt="" width={32} height={32} onLoad={onLoad} />);
    createRoot(document.querySelector('main')).render(views);
  });
}
