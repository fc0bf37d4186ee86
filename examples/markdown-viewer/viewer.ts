import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { App, type Bindings, footer, header } from 'casement';
import { markdownViewer, readText } from 'casement/content';

/** Shows Markdown files, and follows the links between them. Other links are copied. */
export class MarkdownReader extends App {
  static override bindings: Bindings = { quit: { keys: ['q'], label: 'Quit' } };

  readonly viewer;

  /** Throws a `ContentError` if the file cannot be read. */
  constructor(readonly url: URL) {
    super();
    readText(url);
    this.viewer = markdownViewer(url).onLink((href) => {
      this.runner.copy(href);
      this.notify(`Copied ${href}`);
    });
  }

  compose() {
    return [header(() => basename(fileURLToPath(this.viewer.location ?? this.url))), this.viewer, footer()];
  }
}
