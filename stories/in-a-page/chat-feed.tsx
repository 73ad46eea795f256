import { AnimatedImagePlayer, AnimatedImageView } from 'animated-image-kit';
import 'animated-image-kit/styles.css';
import { useState } from 'react';
import balloons from '../art/balloons.gif';
import columns from '../art/columns.gif';
import flame from '../art/flame.gif';
import heart from '../art/heart.gif';
import lighthouse from '../art/lighthouse.webp';
import rain from '../art/rain.gif';
import rocket from '../art/rocket-boost.gif';
import star from '../art/star.gif';
import sun from '../art/sun.gif';
import './chat-feed.css';

const STICKERS = { heart, flame, star, sun, rain };
type StickerName = keyof typeof STICKERS;

interface Message {
  team: string;
  text?: string;
  picture?: { src: string; alt: string };
  sticker?: StickerName;
  reactions?: StickerName[];
}

const MESSAGES: Message[] = [
  {
    team: 'Design',
    text: 'The new welcome screen.',
    picture: { src: balloons, alt: 'Balloons over hills' },
    reactions: ['heart', 'sun'],
  },
  { team: 'Support', sticker: 'heart' },
  {
    team: 'Releases',
    text: 'The build is on its way out.',
    picture: { src: rocket, alt: 'A rocket at full speed' },
    reactions: ['flame', 'star', 'heart'],
  },
  {
    team: 'Operations',
    text: 'A quiet night on watch.',
    picture: { src: lighthouse, alt: 'A lighthouse at night' },
    reactions: ['star'],
  },
  {
    team: 'Design',
    text: 'And one for while it loads.',
    picture: { src: columns, alt: 'A wave runs through columns' },
    reactions: ['flame'],
  },
];

export function ChatFeed() {
  const [messages, setMessages] = useState(MESSAGES);

  return (
    <section className="card chat">
      <h2># launch</h2>
      <div className="chat-log" role="log" aria-label="Messages" tabIndex={0}>
        {messages.map((message, index) => (
          <Post key={index} {...message} isNew={index >= MESSAGES.length} />
        ))}
      </div>
      <div className="row chat-composer">
        <span className="muted">Send a sticker</span>
        {(Object.keys(STICKERS) as StickerName[]).map((sticker) => (
          <button key={sticker} className="button" onClick={() => setMessages([...messages, { team: 'You', sticker }])}>
            <Sticker name={sticker} size={28} />
          </button>
        ))}
      </div>
    </section>
  );
}

/** A real `<img>`, so it is copied with the text round it. */
function Sticker({ name, size, playOnHover }: { name: StickerName; size: number; playOnHover?: string }) {
  return (
    <AnimatedImageView native src={STICKERS[name]} alt={name} width={size} height={size} playOnHover={playOnHover} />
  );
}

const scrollTo = (post: HTMLElement | null) => post?.scrollIntoView({ block: 'nearest' });

function Post({ team, text, picture, sticker, reactions, isNew }: Message & { isNew: boolean }) {
  return (
    <article className="chat-post" ref={isNew ? scrollTo : undefined}>
      <span className="chat-avatar" data-team={team} aria-hidden="true">
        {team[0]}
      </span>
      <div>
        <h3>{team}</h3>
        {text && <p>{text}</p>}
        {picture && <AnimatedImagePlayer {...picture} width={320} height={180} controls="minimal" loading="lazy" />}
        {sticker && <Sticker name={sticker} size={72} />}
        {reactions && (
          <div className="chat-reactions">
            {reactions.map((name) => (
              <Sticker key={name} name={name} size={22} playOnHover=".chat-post" />
            ))}
          </div>
        )}
      </div>
    </article>
  );
}
