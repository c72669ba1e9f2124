/** A request that was understood and declined. Its message is written for the user. */
export class Refusal extends Error {
  /** The key of the field to show the message beside, if there is one. */
  readonly field: string | undefined;

  constructor(message: string, field?: string) {
    super(message);
    this.name = 'Refusal';
    this.field = field;
  }
}
