import { signal } from '@preact/signals-core';

/** Where a request stands. */
export type ApprovalAction = 'pending' | 'approved' | 'rejected';

/**
 * A request to run a tool, and the answer to it. The first answer stands until `reset()`.
 *
 *     const request = new ToolApprovalState('read_file', 'Read config.toml');
 *     if (await request.decision()) run();
 */
export class ToolApprovalState {
  readonly #action = signal<ApprovalAction>('pending');
  #waiting: ((approved: boolean) => void)[] = [];

  constructor(
    readonly toolName: string,
    readonly description: string = '',
  ) {}

  /** Where it stands. */
  action(): ApprovalAction {
    return this.#action.value;
  }

  /** Lets the tool run. */
  approve(): void {
    this.#decide('approved');
  }

  /** Refuses to let it run. */
  reject(): void {
    this.#decide('rejected');
  }

  /** Asks again. */
  reset(): void {
    this.#action.value = 'pending';
  }

  /** Resolves, once there is an answer, with whether the tool may run. */
  decision(): Promise<boolean> {
    const action = this.#action.peek();
    if (action !== 'pending') return Promise.resolve(action === 'approved');
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  #decide(action: ApprovalAction): void {
    if (this.#action.peek() !== 'pending') return;
    for (const resolve of this.#waiting.splice(0)) resolve(action === 'approved');
    this.#action.value = action;
  }
}
