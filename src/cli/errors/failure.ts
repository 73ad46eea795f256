/** An error whose message is written for the command's user. */
export class Failure extends Error {
  readonly exitCode: 1 | 2;

  constructor(exitCode: 1 | 2, message: string) {
    super(message);
    this.exitCode = exitCode;
  }
}

export const badFile = (name: string, cause: string): Failure => new Failure(1, `${name}: ${cause}`);

export const badCommand = (message: string): Failure => new Failure(2, message);
