/** Rounds milliseconds to nanoseconds. Times that came through seconds would otherwise read as 39.99999999999909. */
export function roundTime(milliseconds: number): number {
  return Math.round(milliseconds * 1e6) / 1e6;
}
