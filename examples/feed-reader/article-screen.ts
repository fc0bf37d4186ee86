import {
  type Bindings,
  type Child,
  Screen,
  breadcrumb,
  column,
  dynamic,
  footer,
  notify,
  scrollView,
  text,
} from 'casement';
import type { Article } from './feed.js';
import type { Shelf } from './shelf.js';

/** The article under the list's cursor. Going to the next one moves that cursor. */
export class ArticleScreen extends Screen {
  static override bindings: Bindings = {
    close: { keys: ['@cancel', 'backspace'], label: 'Back' },
    next: { keys: ['n'], label: 'Next', description: 'Next article' },
    previous: { keys: ['p'], label: 'Previous', description: 'Previous article' },
    copyLink: { keys: ['c'], label: 'Copy link' },
  };

  constructor(
    readonly shelf: Shelf,
    readonly feedTitle: string,
  ) {
    super();
  }

  override compose(): Child {
    const article = (): Article | undefined => this.shelf.list.selectedItem();
    this.watch(article, (shown) => shown && this.shelf.mark(shown, true));
    return [
      breadcrumb(() => [this.feedTitle, article()?.title ?? '']).onActivate(() => this.close()),
      dynamic(article, (shown) => shown && page(shown)).fill(),
      footer(),
    ];
  }

  next(): void {
    this.shelf.list.selectNext();
  }

  previous(): void {
    this.shelf.list.selectPrevious();
  }

  copyLink(): void {
    this.runner?.copy(this.shelf.list.selectedItem()?.link ?? '');
    notify(this, 'The link is copied', { variant: 'success' });
  }

  override canRun(action: string): boolean {
    const { list } = this.shelf;
    if (action === 'next') return list.selected() !== list.count() - 1;
    if (action === 'previous') return list.selected() !== 0;
    return action !== 'copyLink' || Boolean(list.selectedItem()?.link);
  }
}

function page({ title, date, author, link, body }: Article): Child {
  return scrollView(
    column(
      text(title).addClass('title'),
      text([date, author, link].filter(Boolean).join(' · ')).addClass('byline'),
      text(body || 'This article has no text.'),
    ).addClass('article'),
  )
    .fill()
    .focus();
}
