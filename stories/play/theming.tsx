import { AnimatedImagePlayer, type ControlLabels, type ControlStyle } from 'animated-image-kit';
import 'animated-image-kit/styles.css';
import type { CSSProperties } from 'react';
import balloons from '../art/balloons.gif';
import bounce from '../art/bounce.gif';
import columns from '../art/columns.gif';
import lighthouse from '../art/lighthouse.webp';

const peach: ControlStyle = {
  '--aik-background': '#fff1e6',
  '--aik-color': '#6b2d22',
  '--aik-accent': '#d9482f',
  '--aik-radius': '24px',
  '--aik-control-size': '44px',
  '--aik-track-size': '10px',
  '--aik-handle-size': '20px',
};

const terminal: ControlStyle = {
  '--aik-background': '#0b0a1f',
  '--aik-color': '#6ff5d8',
  '--aik-accent': '#f472b6',
  '--aik-radius': '0px',
  '--aik-track-size': '2px',
  '--aik-handle-size': '10px',
  '--aik-font': '12px ui-monospace, monospace',
};

const { format } = new Intl.NumberFormat('ar-EG');
const arabic: ControlLabels = {
  player: 'صورة متحركة',
  play: 'تشغيل',
  pause: 'إيقاف مؤقت',
  previousFrame: 'الإطار السابق',
  nextFrame: 'الإطار التالي',
  scrubber: 'الموضع',
  filmstrip: 'الإطارات',
  speed: 'السرعة',
  loop: 'تكرار',
  save: 'حفظ',
  saveFile: 'حفظ الصورة المتحركة',
  saveFrame: 'حفظ هذا الإطار',
  saveError: 'تعذّر الحفظ.',
  fileName: 'صورة متحركة',
  enterFullscreen: 'ملء الشاشة',
  exitFullscreen: 'الخروج من ملء الشاشة',
  loading: 'جارٍ التحميل',
  buffering: 'جارٍ التخزين المؤقت',
  error: 'تعذّر تحميل الصورة.',
  retry: 'إعادة المحاولة',
  flashNotice: 'هذه الصورة تومض، لذا أُوقفت مؤقتًا.',
  playAnyway: 'تشغيل على أي حال',
  position: ({ frame, frameCount }) => `الإطار ${format(frame + 1)} من ${format(frameCount)}`,
  frameNumber: (frame) => format(frame + 1),
  frameCounter: ({ frame, frameCount }) => `${format(frame + 1)} من ${format(frameCount)}`,
  timeCounter: ({ time, duration }) => `${format(time / 1000)} من ${format(duration / 1000)} ث`,
  time: (time) => `${format(time / 1000)} ث`,
  rate: (rate) => `${format(rate)}×`,
};

const size = { width: 480, height: 270 };

export function Theming() {
  return (
    <div className="tiles" style={{ '--tile': '400px' } as CSSProperties}>
      <section className="stack" style={peach}>
        <h2>Soft and large, with fewer controls</h2>
        <AnimatedImagePlayer
          src={bounce}
          alt="A berry jumps and spins"
          hideControls={['step', 'speed', 'loop']}
          {...size}
        />
      </section>
      <section className="stack" style={terminal}>
        <h2>Square, counting frames</h2>
        <AnimatedImagePlayer src={columns} alt="A wave runs through columns" counter="frame" {...size} />
      </section>
      <section className="stack">
        <h2>Arabic, right to left</h2>
        <AnimatedImagePlayer
          src={balloons}
          alt="مناطيد فوق التلال"
          lang="ar"
          dir="rtl"
          labels={arabic}
          counter="frame"
          {...size}
        />
      </section>
      <section className="stack" style={{ colorScheme: 'dark' }}>
        <h2>Minimal, always dark</h2>
        <AnimatedImagePlayer src={lighthouse} alt="A lighthouse at night" controls="minimal" {...size} />
      </section>
    </div>
  );
}
