import {
  type Position,
  TextDocumentSyncKind,
  TextDocuments,
  createConnection,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Color } from '../../core/color/color.js';
import { complete } from './completion.js';
import { Draft, type Project } from './draft.js';
import { formatSheet } from './format.js';
import { colors, definition, hover } from './lookup.js';

/** Serves an editor over the standard streams. The process ends when the editor says so or goes away. */
export function serveEditor(project: Project): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const drafts = new Map<string, Draft>();

  const check = (document: TextDocument): void => {
    const { uri, version } = document;
    const draft = new Draft(document, project);
    drafts.set(uri, draft);
    void connection.sendDiagnostics({ uri, version, diagnostics: draft.diagnostics() });
  };
  const at =
    <T>(answer: (draft: Draft, offset: number) => T) =>
    ({ textDocument, position }: { textDocument: { uri: string }; position: Position }): T | undefined => {
      const draft = drafts.get(textDocument.uri);
      return draft && answer(draft, draft.document.offsetAt(position));
    };

  connection.onInitialize(() => ({
    serverInfo: { name: 'casement' },
    capabilities: {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      completionProvider: { triggerCharacters: ['$', ':', '-'] },
      hoverProvider: true,
      definitionProvider: true,
      colorProvider: true,
      documentFormattingProvider: true,
    },
  }));
  documents.onDidChangeContent(({ document }) => check(document));
  // Any other open sheet may import the one that was saved.
  documents.onDidSave(() => documents.all().forEach(check));
  documents.onDidClose(({ document: { uri } }) => {
    drafts.delete(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  connection.onCompletion(at(complete));
  connection.onHover(at(hover));
  connection.onDefinition(at(definition));
  connection.onDocumentColor(({ textDocument: { uri } }) =>
    drafts.has(uri) ? colors(drafts.get(uri)!) : [],
  );
  connection.onColorPresentation(({ color: { red, green, blue, alpha } }) => [
    { label: Color.rgb(red * 255, green * 255, blue * 255, Math.round(alpha * 100) / 100).toString() },
  ]);
  connection.onDocumentFormatting(({ textDocument: { uri }, options }) => {
    const draft = drafts.get(uri);
    if (!draft) return [];
    const text = draft.document.getText();
    const newText = formatSheet(text, options.insertSpaces ? ' '.repeat(options.tabSize) : '\t') ?? text;
    return newText === text ? [] : [{ range: draft.range(0, text.length), newText }];
  });
  documents.listen(connection);
  connection.listen();
}
