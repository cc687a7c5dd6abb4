// The extension only connects the editor to the site's own Lectern, which does all the work.
import { extname } from 'node:path';
import { commands, type ExtensionContext, type TextEditor, window, workspace } from 'vscode';
import { documentExtensions, findSite, installAdvice, type Site } from './find-site.ts';
import { LanguageServer } from './language-server.ts';
import { Preview, type View } from './preview.ts';

let server: LanguageServer | undefined;

/** The site of an editor's document. Trust covers only the workspace's folders, so a file from elsewhere has none. */
function siteOf({ document }: TextEditor): Site | undefined {
  const isDocument = documentExtensions.includes(extname(document.fileName).slice(1).toLowerCase());
  const isTrusted = workspace.isTrusted && workspace.getWorkspaceFolder(document.uri) !== undefined;
  return isDocument && isTrusted && document.uri.scheme === 'file' ? findSite(document.fileName) : undefined;
}

export function activate({ subscriptions }: ExtensionContext): void {
  const output = window.createOutputChannel('Lectern', { log: true });
  const previewOutput = window.createOutputChannel('Lectern preview');
  const preview = new Preview(previewOutput);
  server = new LanguageServer(output);
  /** The roots of the sites whose author has been told to install Lectern. */
  const advised = new Set<string>();
  let current: { editor: TextEditor; site: Required<Site> } | undefined;

  const enter = (editor: TextEditor | undefined): void => {
    // The preview has the focus.
    if (!editor) return;
    const site = siteOf(editor);
    void commands.executeCommand('setContext', 'lectern.isInSite', site !== undefined);
    current = site?.lectern && { editor, site: { root: site.root, lectern: site.lectern } };
    if (current) {
      void server?.serve(current.site);
      preview.follow(editor, current.site);
    } else if (site && !advised.has(site.root)) {
      advised.add(site.root);
      void window.showWarningMessage(installAdvice(site));
    }
  };

  /** For a command: Lectern may have been installed meanwhile, and if not, the author hears of it again. */
  const lookAgain = (): void => {
    const editor = window.activeTextEditor ?? current?.editor;
    advised.clear();
    enter(editor);
    if (!editor || !siteOf(editor))
      void window.showInformationMessage('Open a Markdown file of a Lectern site in this workspace first.');
  };

  const show = (view: View): void => {
    lookAgain();
    if (current) preview.open(view, current.editor, current.site);
  };

  subscriptions.push(
    preview,
    output,
    previewOutput,
    commands.registerCommand('lectern.showPage', () => show('page')),
    commands.registerCommand('lectern.showSlide', () => show('slide')),
    commands.registerCommand('lectern.restart', () => server?.stop().then(lookAgain)),
    window.onDidChangeActiveTextEditor(enter),
    window.onDidChangeTextEditorSelection(({ textEditor }) => {
      if (textEditor === current?.editor) preview.follow(textEditor, current.site);
    }),
    workspace.onDidSaveTextDocument(() => preview.afterSave()),
  );
  enter(window.activeTextEditor);
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
