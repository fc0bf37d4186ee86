import { ListState, type Live, signal } from 'casement';
import type { Article } from './feed.js';

/** The articles of a feed, with a cursor, and which of them have been read. */
export class Shelf {
  readonly list: ListState<Article>;
  readonly read = signal<ReadonlySet<string>>(new Set());

  constructor(articles: Live<readonly Article[]>) {
    this.list = new ListState(articles);
  }

  isRead({ id }: Article): boolean {
    return this.read.value.has(id);
  }

  unread(): Article[] {
    return this.list.items().filter((article) => !this.isRead(article));
  }

  mark(articles: Article | Article[], read: boolean): void {
    const ids = new Set(this.read.peek());
    for (const { id } of [articles].flat()) ids[read ? 'add' : 'delete'](id);
    this.read.value = ids;
  }
}
