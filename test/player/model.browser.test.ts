import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countingGif } from '../support/fixtures/gif.ts';
import { createStage, DECODERS, frameOn, trackBitmaps } from '../support/stage.ts';
import { wait } from '../support/view.ts';

const { open, made } = trackBitmaps();
const DURATIONS = [[20, 100, 30, 70, 20], Array(40).fill(20), [50, 50]];
const GIFS = DURATIONS.map((delays) => countingGif({ delays }));

/** A player in a few lines: it counts down the time left in its frame. */
class Reference {
  source = 0;
  frame = 0;
  spent = 0;
  playing = true;
  hidden = false;
  get durations() {
    return DURATIONS[this.source];
  }
  moveTo(frame) {
    Object.assign(this, { frame, spent: 0 });
  }
  advance(time) {
    if (!this.playing || this.hidden) return;
    for (
      this.spent += time;
      this.spent >= this.durations[this.frame];
      this.frame = (this.frame + 1) % this.durations.length
    ) {
      this.spent -= this.durations[this.frame];
    }
  }
}

/** Each acts on the player and on the reference. What it returns must settle. */
const ACTIONS = {
  play: ({ player, model }) => (player.play(), void (model.playing = true)),
  pause: ({ player, model }) => (player.pause(), void (model.playing = false)),
  stop: ({ player, model }) => (player.stop(), model.moveTo(0), void (model.playing = false)),
  seek: ({ player, model }, n) => (model.moveTo(Math.min(n % 50, model.durations.length - 1)), player.seek(n % 50)),
  step({ player, model }, n) {
    const by = n % 2 ? 1 : -1;
    model.moveTo((model.frame + by + model.durations.length) % model.durations.length);
    return player.step(by);
  },
  source({ player, model }, n) {
    if (n % 3 !== model.source) model.moveTo(0);
    player.setSource(GIFS[(model.source = n % 3)]);
    return player.load();
  },
  hide: ({ stage, model }, n) => stage.page.set({ hidden: (model.hidden = n % 2 === 0) }),
  budget: ({ stage }, n) => stage.setBudget((n % 30) * 256),
  release: ({ stage }) => stage.budget.release(),
  async remount(world) {
    world.player.destroy();
    world.model = Object.assign(new Reference(), { hidden: world.model.hidden });
    mount(world);
  },
};

function mount(world) {
  const player = (world.player = world.stage.create(GIFS[0]));
  player.attach(world.canvas);
  player.subscribe(({ status, frame }) => {
    if (status === 'ready' && frameOn(world.canvas) !== frame)
      world.faults.push(`state ${frame}, canvas ${frameOn(world.canvas)}`);
  });
}

// A burst is done without waiting, and then time passes.
const bursts = fc.array(
  fc.tuple(fc.array(fc.tuple(fc.constantFrom(...Object.keys(ACTIONS)), fc.nat(999)), { maxLength: 4 }), fc.nat(300)),
);

test.each(DECODERS)(
  'random use agrees with a simple reference, decoded $where',
  { timeout: 90_000 },
  async ({ workers }) => {
    const agrees = async (steps) => {
      const stage = createStage({ workers });
      const world = { stage, canvas: stage.createCanvas(), model: new Reference(), faults: [] };
      mount(world);
      try {
        for (const [actions, time] of steps) {
          await Promise.allSettled(actions.map(([name, number]) => ACTIONS[name](world, number)));
          await world.player.load();
          await stage.clock.advance(time);
          world.model.advance(time);
          const { frame, playing } = world.model;
          expect(world.player.getState()).toMatchObject({ frame, playing });
          expect([frameOn(world.canvas), world.faults]).toEqual([frame, []]);
        }
      } finally {
        world.player.destroy();
      }
      await stage.idle();
      expect([stage.budget.used, stage.clock.pending]).toEqual([0, 0]);
    };
    await fc.assert(fc.asyncProperty(bursts, agrees), { seed: 1, numRuns: 80 });
    await wait(() => expect(open()).toBe(0));
    expect(made()).toBeGreaterThan(100);
  },
);
