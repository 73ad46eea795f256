/** How far to look ahead: enough frames for `time` milliseconds, within two counts. */
export interface Reach {
  least: number;
  most: number;
  time: number;
}
