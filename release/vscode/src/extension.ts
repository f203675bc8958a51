// Starts `dgoi --lsp` for λ-calculus files, or says how to get dgoi.

import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { commands, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const SETTING = "dgoi.path";
let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): Promise<void> {
  let started = start();
  const restart = workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration(SETTING)) started = started.then(deactivate).then(start);
  });
  context.subscriptions.push(restart);
  return started;
}

export async function deactivate(): Promise<void> {
  await client?.dispose();
  client = undefined;
}

async function start(): Promise<void> {
  const command = workspace.getConfiguration().get<string>(SETTING) || "dgoi";
  try {
    await promisify(execFile)(command, ["--version"]);
  } catch {
    void explainHowToGetDgoi(command);
    return;
  }
  client = new LanguageClient("dgoi", { command, args: ["--lsp"] }, { documentSelector: [{ language: "lambda" }] });
  await client.start();
}

async function explainHowToGetDgoi(command: string): Promise<void> {
  const [setPath, tryAgain] = ["Set its path", "Try again"];
  const chosen = await window.showErrorMessage(
    `Answers and checks need the program dgoi, and "${command}" could not be run. ` +
      "Get its wheel from where you got this extension, and run pip install on that file. " +
      "Or unpack its archive, and set its path.",
    setPath,
    tryAgain,
  );
  if (chosen === setPath) await commands.executeCommand("workbench.action.openSettings", SETTING);
  if (chosen === tryAgain && !client) await start();
}
