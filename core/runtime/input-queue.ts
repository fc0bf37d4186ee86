import { type TerminalEvent, releases } from '../input/events.js';
import type { Stage } from '../tree/model/stage.js';
import type { FrameScheduler } from './frame-scheduler.js';

/** How long keys wait before the user is told why nothing happens. */
const NOTICE_DELAY = 400;

/** What an `InputQueue` works for. */
interface QueueHost {
  readonly stage: Stage;
  readonly scheduler: FrameScheduler;
  /** Handles one event. `next` is the one that came with it, if any. */
  take(event: TerminalEvent, next: TerminalEvent | undefined): void;
  /** Called when no further event follows at once. */
  paused(): void;
  /** Says that keys are waiting, and returns what takes that back. */
  showWaiting(): () => void;
}

/** A tick that is asked for inside a promise's callback comes after all promises that are ready. */
const afterPromises = (work: () => void): void => void Promise.resolve().then(() => process.nextTick(work));

/**
 * Makes the speed of typing and of a source irrelevant. Each event sees all that the one before it did, promises
 * included, and keys wait while a widget holds the input for a late answer.
 */
export class InputQueue {
  readonly #host: QueueHost;
  #events: TerminalEvent[] = [];
  #next = 0;
  #lastKey: string | undefined;
  /** Set while events are being handled. It lets the frame for all of them be drawn. */
  #resumeFrames: (() => void) | undefined;
  #endNotice: (() => void) | undefined;
  #noticeShows = false;

  constructor(host: QueueHost) {
    this.#host = host;
    host.stage.holds.changed.add(() => {
      if (this.#hasEvents) afterPromises(() => this.#start());
    });
    host.stage.holds.failed.add(() => this.#dropKeys());
  }

  /** Takes the events of one read. */
  add(events: readonly TerminalEvent[]): void {
    for (const [index, event] of events.entries()) {
      if (this.#resumeFrames || !this.#isHeld) this.#events.push(event);
      else this.#addWhileHeld(event, index === 0);
    }
    this.#start();
  }

  /** Handles the rest of a read at once, because the input has ended and the app is about to. */
  flush(): void {
    while (this.#takeNext());
  }

  /** Forgets the events that have not been handled. */
  clear(): void {
    this.#events = [];
    this.#next = 0;
    this.#hideNotice();
  }

  get #hasEvents(): boolean {
    return this.#next < this.#events.length;
  }

  get #isHeld(): boolean {
    const { holds, front } = this.#host.stage;
    return holds.has(front);
  }

  #addWhileHeld(event: TerminalEvent, isFirst: boolean): void {
    const { stage, scheduler } = this.#host;
    // The release of the key that began the wait is no typing ahead.
    if (releases.has(event) && !this.#hasEvents)
      return scheduler.drawAfter(() => this.#host.take(event, undefined));
    if (event.type !== 'key' && event.type !== 'paste') {
      // The mouse aims at what shows now. It cannot wait, and must not change what the waiting keys mean.
      if (event.type !== 'mouse' || !this.#hasEvents)
        scheduler.drawAfter(() => this.#host.take(event, undefined));
      return;
    }
    if (isFirst && event.type === 'key' && !releases.has(event) && this.#stopsWaiting(event.key)) {
      this.clear();
      stage.holds.release(stage.front);
    }
    this.#events.push(event);
  }

  /** In the middle of keys that are typed ahead, Escape is one of them until the notice says otherwise. */
  #stopsWaiting(key: string): boolean {
    if (key !== 'escape') return key === 'ctrl+c';
    return !this.#hasEvents || this.#noticeShows || this.#isImpatient;
  }

  /** Whether the user has only pressed a dialog's key again, which is not typing ahead. */
  get #isImpatient(): boolean {
    const isRepeat = (event: TerminalEvent): boolean => event.type === 'key' && event.key === this.#lastKey;
    return this.#host.stage.front!.isModal && this.#events.slice(this.#next).every(isRepeat);
  }

  /** Ctrl+C means the same wherever it lands, so it stays. */
  #dropKeys(): void {
    const stays = (event: TerminalEvent): boolean =>
      event.type === 'key' ? event.key === 'ctrl+c' : event.type !== 'paste';
    const kept = this.#events.slice(this.#next).filter(stays);
    this.clear();
    this.#events = kept;
  }

  #start(): void {
    if (this.#resumeFrames) return;
    this.#resumeFrames = this.#host.scheduler.pause();
    this.#step();
  }

  #takeNext(): boolean {
    if (!this.#hasEvents || this.#isHeld) return false;
    this.#hideNotice();
    const event = this.#events[this.#next++]!;
    this.#lastKey = event.type === 'key' ? event.key : undefined;
    this.#host.take(event, this.#events[this.#next]);
    return true;
  }

  readonly #step = (): void => {
    if (this.#takeNext() && this.#hasEvents) return afterPromises(this.#step);
    if (this.#hasEvents) this.#endNotice ??= this.#showNoticeSoon();
    else this.clear();
    this.#host.paused();
    const resumeFrames = this.#resumeFrames!;
    this.#resumeFrames = undefined;
    resumeFrames();
  };

  #showNoticeSoon(): () => void {
    return this.#host.stage.frames.clock.after(NOTICE_DELAY, () => {
      this.#noticeShows = true;
      this.#endNotice = this.#host.showWaiting();
    });
  }

  #hideNotice(): void {
    this.#endNotice?.();
    this.#endNotice = undefined;
    this.#noticeShows = false;
  }
}
