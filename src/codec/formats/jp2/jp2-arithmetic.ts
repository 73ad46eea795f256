/** The states of the MQ coder (T.800, table C.2): the odds, and the next state after a likely and an unlikely bit. */
// prettier-ignore
const STATES = [
  0x5601, 1, 1, 0x3401, 2, 6, 0x1801, 3, 9, 0xac1, 4, 12, 0x521, 5, 29, 0x221, 38, 33, 0x5601, 7, 6, 0x5401, 8, 14,
  0x4801, 9, 14, 0x3801, 10, 14, 0x3001, 11, 17, 0x2401, 12, 18, 0x1c01, 13, 20, 0x1601, 29, 21, 0x5601, 15, 14,
  0x5401, 16, 14, 0x5101, 17, 15, 0x4801, 18, 16, 0x3801, 19, 17, 0x3401, 20, 18, 0x3001, 21, 19, 0x2801, 22, 19,
  0x2401, 23, 20, 0x2201, 24, 21, 0x1c01, 25, 22, 0x1801, 26, 23, 0x1601, 27, 24, 0x1401, 28, 25, 0x1201, 29, 26,
  0x1101, 30, 27, 0xac1, 31, 28, 0x9c1, 32, 29, 0x8a1, 33, 30, 0x521, 34, 31, 0x441, 35, 32, 0x2a1, 36, 33,
  0x221, 37, 34, 0x141, 38, 35, 0x111, 39, 36, 0x85, 40, 37, 0x49, 41, 38, 0x25, 42, 39, 0x15, 43, 40, 0x9, 44, 41,
  0x5, 45, 42, 0x1, 45, 43, 0x5601, 46, 46,
];

export const RUN_CONTEXT = 17;
export const UNIFORM_CONTEXT = 18;

/** The MQ decoder, with the contexts that code blocks use. */
export class ArithmeticDecoder {
  /** Twice each context's state, plus its likely bit. */
  private readonly contexts = new Uint8Array(UNIFORM_CONTEXT + 1);
  private bytes: Uint8Array = this.contexts;
  private position = 0;
  private interval = 0;
  /** The code register, in two halves that stay small integers. */
  private high = 0;
  private low = 0;
  private count = 0;

  resetContexts(): void {
    this.contexts.fill(0);
    this.contexts[0] = 4 * 2;
    this.contexts[RUN_CONTEXT] = 3 * 2;
    this.contexts[UNIFORM_CONTEXT] = 46 * 2;
  }

  /** Starts on a stream. The contexts carry over. */
  start(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.position = 0;
    this.high = this.byteAt(0);
    this.low = 0;
    this.takeByte();
    this.high = (this.high << 7) | (this.low >> 9);
    this.low = (this.low << 7) & 0xffff;
    this.count -= 7;
    this.interval = 0x8000;
  }

  bit(context: number): number {
    const packed = this.contexts[context];
    const odds = STATES[(packed >> 1) * 3];
    const rest = this.interval - odds;
    if (this.high >= odds && rest >= 0x8000) {
      this.high -= odds;
      this.interval = rest;
      return packed & 1;
    }
    return this.adapt(context, odds, rest);
  }

  private adapt(context: number, odds: number, rest: number): number {
    const state = this.contexts[context] >> 1;
    const likely = this.contexts[context] & 1;
    const isLower = this.high < odds;
    // The larger part of the interval stands for the likely bit.
    const isLikely = isLower === rest < odds;
    this.interval = isLower ? odds : rest;
    if (!isLower) this.high -= odds;
    const swaps = !isLikely && odds === 0x5601 && state !== 46;
    this.contexts[context] = STATES[state * 3 + (isLikely ? 1 : 2)] * 2 + (swaps ? likely ^ 1 : likely);
    for (; this.interval < 0x8000; this.interval <<= 1, this.count--) {
      if (this.count === 0) this.takeByte();
      this.high = ((this.high << 1) | (this.low >> 15)) & 0xffff;
      this.low = (this.low << 1) & 0xffff;
    }
    return isLikely ? likely : likely ^ 1;
  }

  private takeByte(): void {
    const isStuffed = this.byteAt(this.position) === 0xff;
    const next = this.byteAt(this.position + 1);
    // At a marker or the end, ones follow for ever.
    const isOver = isStuffed && next > 0x8f;
    if (!isOver) this.position++;
    this.count = isStuffed && !isOver ? 7 : 8;
    this.low += (isOver ? 0xff : next) << (16 - this.count);
    this.high += this.low >> 16;
    this.low &= 0xffff;
  }

  private byteAt(position: number): number {
    return position < this.bytes.length ? this.bytes[position] : 0xff;
  }
}
