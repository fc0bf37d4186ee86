import { App, type Bindings, footer, header, scrollView, signal, text, textInput } from 'casement';
import {
  type ContextItem,
  StreamingTextState,
  ToolApprovalState,
  contextBar,
  diff,
  markdown,
  toolApproval,
} from 'casement/content';

/** A change to a file that an assistant would like to make. */
export interface Edit {
  readonly file: string;
  readonly before: string;
  readonly after: string;
}

/** What an assistant can do during one turn. */
export interface Turn {
  /** Aborts when the user stops the reply. */
  readonly signal: AbortSignal;
  /** Streams one message into the transcript. */
  say(chunks: AsyncIterable<string>): Promise<void>;
  /** Resolves with whether the user allows an edit. */
  ask(edit: Edit): Promise<boolean>;
  /** Waits on the app's clock. */
  pause(milliseconds: number): Promise<void>;
}

export type Assistant = (prompt: string, turn: Turn) => Promise<void>;

/** A rough count, good enough for a gauge. */
const tokensIn = (words: string): number => Math.ceil(words.length / 4);

export class Chat extends App {
  static override bindings: Bindings = {
    stop: { keys: ['@cancel'], label: 'Stop' },
    pageUp: { keys: ['@pageUp'], label: 'Earlier' },
    pageDown: { keys: ['@pageDown'], label: 'Later' },
    quit: { keys: ['ctrl+q'], label: 'Quit' },
  };
  override stylesheets = [new URL('./chat.tcss', import.meta.url)];

  readonly context = signal<readonly ContextItem[]>([]);
  readonly turn = signal<AbortController | undefined>(undefined);
  readonly transcript = scrollView(
    text('Type anything. The replies are scripted.').addClass('note'),
  ).followEnd();
  readonly input = textInput()
    .placeholder('Message')
    .onSubmit((prompt) => this.send(prompt));

  constructor(readonly assistant: Assistant) {
    super();
  }

  compose() {
    return [
      header('Chat').subtitle(() => (this.turn.value ? 'Replying…' : '')),
      this.transcript.fill(),
      contextBar(this.context).limit(2000),
      this.input.focus(),
      footer(),
    ];
  }

  async send(prompt: string): Promise<void> {
    if (this.turn.value || !prompt.trim()) return;
    const { signal } = (this.turn.value = new AbortController());
    this.input.state().clear();
    this.transcript.add(text(prompt).addClass('prompt')).scrollTo({ y: Infinity });
    this.count('You', prompt);
    try {
      await this.assistant(prompt, {
        signal,
        say: (chunks) => this.say(chunks, signal),
        ask: (edit) => this.ask(edit, signal),
        pause: (milliseconds) => new Promise((resolve) => this.runner.setTimeout(resolve, milliseconds)),
      });
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      this.transcript.add(
        signal.aborted ? text('Stopped').addClass('note') : text(reason).addClass('failure'),
      );
    } finally {
      this.turn.value = undefined;
    }
  }

  stop(): void {
    this.turn.value?.abort();
  }

  pageUp(): void {
    this.transcript.scrollBy({ y: -this.transcript.region!.height });
  }

  pageDown(): void {
    this.transcript.scrollBy({ y: this.transcript.region!.height });
  }

  override canRun(action: string): boolean {
    return action !== 'stop' || this.turn.value !== undefined;
  }

  override unmounted(): void {
    this.stop();
  }

  async say(chunks: AsyncIterable<string>, signal: AbortSignal): Promise<void> {
    const reply = new StreamingTextState();
    signal.addEventListener('abort', () => reply.finish());
    this.transcript.add(markdown(reply).focusable('click'));
    this.count('Assistant', await reply.consume(chunks));
    signal.throwIfAborted();
  }

  async ask({ file, before, after }: Edit, signal: AbortSignal): Promise<boolean> {
    const request = new ToolApprovalState('edit_file', `Change ${file}`);
    const card = toolApproval(request, diff(before, after).language(file).focusable(false));
    signal.addEventListener('abort', () => request.reject());
    this.transcript.add(card);
    // Someone who is typing must not answer by accident, so then the card waits for Tab or a click.
    if (this.input.state().text() === '') card.focus();
    const approved = await request.decision();
    this.input.focus();
    signal.throwIfAborted();
    if (approved) this.count(file, after);
    return approved;
  }

  count(label: string, words: string): void {
    const totals = new Map(this.context.value.map((item) => [item.label, item.tokens]));
    totals.set(label, (totals.get(label) ?? 0) + tokensIn(words));
    this.context.value = Array.from(totals, ([label, tokens]) => ({ label, tokens }));
  }
}
