import {
  App,
  type Bindings,
  type Child,
  type Command,
  Line,
  Screen,
  type Signal,
  type Task,
  commands,
  contextMenu,
  footer,
  header,
  list,
  signal,
  task,
  textInput,
} from 'casement';
import { ArticleScreen } from './article-screen.js';
import { type Article, type Feed, faultOfAddress, loadFeed } from './feed.js';
import { Shelf } from './shelf.js';

/** A list of a feed's articles, from which each opens on a screen of its own. */
export class FeedReader extends App {
  static override bindings: Bindings = { quit: { keys: ['q'], label: 'Quit' } };

  override stylesheets = [new URL('./feed-reader.tcss', import.meta.url)];

  readonly address: Signal<string | undefined>;
  readonly feed: Task<Feed & { address: string | undefined }>;
  readonly shelf = new Shelf(() => this.#current()?.articles ?? []);

  constructor(address?: string) {
    super();
    this.address = signal(address);
    this.feed = task(this, async (abort, from) => ({ ...(await loadFeed(from, abort)), address: from }), {
      input: this.address,
    });
  }

  compose(): Child {
    const { feed, shelf } = this;
    const search = textInput().placeholder('Search the titles');
    const hasArticle = (): boolean => shelf.list.selectedItem() !== undefined;
    const read: Command = {
      label: 'Read',
      keys: ['@confirm'],
      footer: true,
      enabled: hasArticle,
      run: () => this.read(),
    };
    const toggle: Command = {
      label: 'Mark as read or unread',
      keys: ['m'],
      enabled: hasArticle,
      run: () => shelf.mark(shelf.list.selectedItem()!, !shelf.isRead(shelf.list.selectedItem()!)),
    };
    const markAll: Command = {
      label: 'Mark all as read',
      keys: ['M'],
      enabled: () => shelf.unread().length > 0,
      run: () => this.markAll(),
    };
    const articles = list(shelf.list)
      .format((article) => this.#row(article))
      .loading(() => feed.status.value === 'loading')
      .error(feed.error)
      .emptyText(() => (search.state().text() ? 'No title matches' : 'This feed has no articles'))
      .onActivate(() => this.read())
      .with(contextMenu(read, toggle, '-', markAll))
      .fill()
      .focus();
    shelf.list.where(({ title }) => title.toLowerCase().includes(search.state().text().trim().toLowerCase()));
    search
      .onSubmit(() => articles.focus())
      .bind('@down', () => articles.focus(), { description: 'Go to the articles' });
    const clear = (): void => {
      search.state().clear();
      articles.focus();
    };
    return new Screen(
      header(() => this.#current()?.title ?? 'Feed reader').subtitle(() => this.#summary()),
      search,
      articles,
      footer(),
    ).with(
      commands(
        { label: 'Search', keys: ['@search'], footer: true, run: () => search.focus() },
        {
          label: 'Clear the search',
          keys: ['@cancel'],
          footer: true,
          enabled: () => search.isFocused || search.state().text() !== '',
          run: clear,
        },
        { label: 'Reload', keys: ['r'], footer: true, run: () => feed.reload() },
        { label: 'Open a feed', keys: ['o'], footer: true, run: () => this.askForAddress() },
      ),
    );
  }

  read(): Promise<void> {
    return this.pushScreen(new ArticleScreen(this.shelf, this.#current()?.title ?? ''));
  }

  markAll(): void {
    const unread = this.shelf.unread();
    this.shelf.mark(unread, true);
    this.notify(`${unread.length} marked as read`, {
      action: { label: 'Undo', key: 'u', run: () => this.shelf.mark(unread, false) },
    });
  }

  async askForAddress(): Promise<void> {
    const address = await this.prompt('The address of an RSS or Atom feed', {
      title: 'Open a feed',
      value: this.address.value,
      placeholder: 'https://example.com/feed.xml',
      validate: faultOfAddress,
    });
    if (address) this.address.value = address;
  }

  /** A task keeps its last answer, and that may be of the feed before this one. */
  #current(): Feed | undefined {
    const feed = this.feed.data.value;
    return feed?.address === this.address.value ? feed : undefined;
  }

  #summary(): string {
    if (this.feed.status.value === 'loading') return 'Loading…';
    return this.#current() ? `${this.shelf.unread().length} of ${this.shelf.list.items().length} unread` : '';
  }

  #row(article: Article): Line {
    const unread = !this.shelf.isRead(article);
    return Line.from(unread ? '● ' : '  ')
      .append(article.date.padEnd(12))
      .append(article.title, unread ? 'bold' : undefined);
  }
}
