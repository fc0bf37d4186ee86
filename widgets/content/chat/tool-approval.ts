import {
  type Child,
  PostedEvent,
  Widget,
  type WidgetMessage,
  say,
  translatedKeys,
  widgetMessage,
} from '../../../core/authoring.js';
import type { Bindings } from '../../../core/input/bindings.js';
import { Row } from '../../containers/boxes.js';
import { Paragraph } from '../../display/text/paragraph.js';
import { Button } from '../../inputs/button.js';
import type { ToolApprovalState } from './tool-approval-state.js';

/**
 * Asks whether a tool may run, and then shows the answer. Selectors see that as `[action=approved]`.
 *
 *     toolApproval(request, diff(before, after)).onDecide((approved) => log(approved))
 */
export class ToolApproval extends Widget {
  /** Posted with what `onDecide()` hears. */
  static readonly Decided: WidgetMessage<ToolApproval, { approved: boolean }> = widgetMessage('approved');
  static override cssType: string = 'ToolApproval';
  static override bindings: Bindings = translatedKeys({
    approve: { keys: ['y'], label: 'Approve' },
    reject: { keys: ['n', '@cancel'], label: 'Reject' },
  });
  static override parts: readonly string[] = ['name', 'description', 'details', 'buttons', 'status'];
  static override defaultCss: string = `
    ToolApproval { height: auto; border: rounded $border; padding: 0 1; }
    ToolApproval[action=pending] { border-color: $warning; }
    ToolApproval:disabled { border-color: $border; color: $text-disabled; }
    ToolApproval-name { text-style: bold; }
    ToolApproval-details { margin-top: 1; }
    ToolApproval-details ~ ToolApproval-status { margin-top: 1; }
    ToolApproval-buttons { margin-top: 1; column-gap: 2; flex-wrap: wrap; }
    ToolApproval[action=approved] > ToolApproval-status { color: $text-success; }
    ToolApproval[action=rejected] > ToolApproval-status { color: $text-error; }
  `;

  readonly #state: ToolApprovalState;
  readonly #decided = new PostedEvent<[approved: boolean]>('Decided');

  /** `details` show under the description, such as the arguments or a diff. */
  constructor(state: ToolApprovalState, ...details: Child[]) {
    super();
    this.#state = state;
    const isPending = (): boolean => state.action() === 'pending';
    const extra = this.asPart('details', new Widget().add(details));
    // Reject comes first, so that a stray Enter runs nothing.
    const buttons = new Row(
      new Button(() => say(this, 'Reject')).onPress(() => this.reject()),
      new Button(() => say(this, 'Approve')).variant('success').onPress(() => this.approve()),
    );
    const status = new Paragraph(() =>
      state.action() === 'approved' ? `✓ ${say(this, 'Approved')}` : `✗ ${say(this, 'Rejected')}`,
    );
    this.attr('action', () => state.action()).add(
      this.asPart('name', new Paragraph(state.toolName)),
      state.description !== '' && this.asPart('description', new Paragraph(state.description)),
      extra.children.length > 0 && extra,
      this.asPart('buttons', buttons).visible(isPending),
      this.asPart('status', status).visible(() => !isPending()),
    );
  }

  /** The state that it shows and changes. */
  state(): ToolApprovalState {
    return this.#state;
  }

  /** Hears the user's answer. */
  onDecide(handler: (approved: boolean) => unknown): this {
    this.#decided.add(handler);
    return this;
  }

  /** Answers yes, unless it is disabled or has an answer. */
  approve(): void {
    this.#decide('approve');
  }

  /** Answers no, unless it is disabled or has an answer. */
  reject(): void {
    this.#decide('reject');
  }

  override canRun(action: string): boolean {
    return (action !== 'approve' && action !== 'reject') || this.#state.action() === 'pending';
  }

  #decide(action: 'approve' | 'reject'): void {
    if (this.isDisabled || !this.canRun(action)) return;
    this.#state[action]();
    this.emit(this.#decided, action === 'approve');
  }
}
