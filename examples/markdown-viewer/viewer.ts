import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { App, footer, header, list, row, signal, text } from 'casement';
import { ContentError, markdown, readText } from 'casement/content';

interface Page {
  readonly url: URL;
  readonly source: string;
}

/** Shows Markdown files, and follows the links between them. */
export class MarkdownViewer extends App {
  static override bindings = {
    back: { keys: ['b', 'backspace'], label: 'Back' },
    toggleOutline: { keys: ['o'], label: 'Outline' },
    reload: { keys: ['r'], label: 'Reload' },
    quit: { keys: ['q'], label: 'Quit' },
  };
  override stylesheets = [new URL('./viewer.tcss', import.meta.url)];

  readonly page;
  readonly history = signal<readonly { page: Page; y: number }[]>([]);
  readonly message = signal('');
  readonly showsOutline = signal(true);
  readonly document = markdown(() => this.page.value.source).onLink((href) => this.follow(href));

  /** Throws a `ContentError` if the file cannot be read. */
  constructor(url: URL) {
    super();
    this.page = signal<Page>({ url, source: readText(url) });
  }

  compose() {
    const outline = list(() => this.document.headings)
      .format(({ level, text }) => '  '.repeat(level - 1) + text)
      .key(({ id }) => id)
      .typeAhead(false)
      .activateOnClick()
      .onActivate(({ id }) => {
        this.document.scrollToHeading(id);
        this.document.focus();
      })
      .visible(() => this.showsOutline.value && this.document.headings.length > 0);
    this.document.onKey(() => (this.message.value = ''));
    return [
      header(() => basename(fileURLToPath(this.page.value.url))),
      row(outline.id('outline'), this.document.focus()).fill(),
      text(() => this.message.value || this.document.selectedLink).id('status'),
      footer(),
    ];
  }

  follow(href: string): void {
    const from = { page: this.page.value, y: this.document.scrollOffset.y };
    const url = URL.canParse(href, from.page.url.href) ? new URL(href, from.page.url) : undefined;
    if (url?.protocol !== 'file:' || url.host || !/\.(md|markdown)$/i.test(url.pathname)) {
      this.runner.copy(href);
      this.message.value = `Copied ${href}`;
    } else if (this.open(url)) {
      this.history.value = [...this.history.value, from];
      if (!this.document.scrollToHeading(url.hash.slice(1))) this.document.scrollTo({ y: 0 });
    }
  }

  back(): void {
    const { page, y } = this.history.value.at(-1)!;
    this.history.value = this.history.value.slice(0, -1);
    this.page.value = page;
    this.document.scrollTo({ y });
  }

  reload(): void {
    this.open(this.page.value.url);
  }

  toggleOutline(): void {
    this.showsOutline.value = !this.showsOutline.value;
    this.document.focus();
  }

  override canRun(action: string): boolean {
    return action !== 'back' || this.history.value.length > 0;
  }

  /** Shows a file, or says why it cannot and keeps the one that shows. */
  open(url: URL): boolean {
    try {
      this.page.value = { url, source: readText(url) };
      this.message.value = '';
      return true;
    } catch (error) {
      if (!(error instanceof ContentError)) throw error;
      this.message.value = error.message;
      return false;
    }
  }
}
