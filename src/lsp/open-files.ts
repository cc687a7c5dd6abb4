import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Connection, TextDocuments } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { realPath } from '../files/paths.ts';
import { unsavedTexts } from '../files/unsaved.ts';

/** The path that an editor's address means, with links resolved. A buffer that is no file has none. */
export function fileOf(uri: string): string | undefined {
  try {
    return realPath(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

/** The files that the editor has open. The rest of Lectern reads their text in the place of what is on the disk. */
export class OpenFiles {
  private readonly byFile = new Map<string, TextDocument>();

  /** `onChange` is called when a file is opened, edited or closed. */
  constructor(connection: Connection, onChange: (file: string) => void) {
    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) => {
      const file = fileOf(document.uri);
      if (!file) return;
      this.byFile.set(file, document);
      unsavedTexts.set(file, document.getText());
      onChange(file);
    });
    documents.onDidClose(({ document }) => {
      for (const [file, open] of this.byFile) {
        if (open.uri !== document.uri) continue;
        this.byFile.delete(file);
        unsavedTexts.delete(file);
        onChange(file);
      }
    });
    documents.listen(connection);
  }

  get paths(): string[] {
    return [...this.byFile.keys()];
  }

  /** The editor's copy. It changes in place with each edit. */
  get(file: string): TextDocument | undefined {
    return this.byFile.get(file) ?? this.byFile.get(realPath(file));
  }

  /** A file's address, spelt as the editor spells it if the file is open. */
  uriOf(file: string): string {
    return this.get(file)?.uri ?? pathToFileURL(file).href;
  }
}
