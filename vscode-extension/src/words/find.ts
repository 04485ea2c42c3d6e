/** IDML: Find in Text. It lists matches as one types, and replaces one or all. */
import * as vscode from "vscode";
import { coalesce } from "../coalesce";
import { type Documents, firstPart, type Part } from "../documents/tracker";
import { showXml } from "../editing/locations";
import { notify, reasonOf } from "../messages";
import type { History } from "../refactoring/history";
import type { Server } from "../server/server";
import { FIND_TEXT, type Match, REPLACE_TEXT, type Replaced, type Search } from "./protocol";

const TITLE = "Find in Text";

function button(icon: string, tooltip: string): vscode.QuickInputButton {
  return { iconPath: new vscode.ThemeIcon(icon), tooltip };
}

const MATCH_CASE = button("case-sensitive", "Match Case");
const REGEX = button("regex", "Use Regular Expression");
const REPLACE = button("replace", "Replace…");
const REPLACE_ALL = button("replace-all", "Replace All…");

interface Row extends vscode.QuickPickItem {
  match: Match;
}

export class TextFinder {
  /** These last from one search to the next, as in the editor's own. */
  private options = { text: "", regex: false, ignoreCase: true };
  private newText = "";

  constructor(
    private readonly server: Server,
    private readonly documents: Documents,
    private readonly history: History,
  ) {}

  show(uri: vscode.Uri | undefined): void {
    const part = uri && firstPart(uri);
    if (part) this.list(part);
    else notify("info", "Open an IDML document to find text in it.");
  }

  private list(part: Part): void {
    const pick = vscode.window.createQuickPick<Row>();
    // Keeps page order. The property is not in the API's types; without it, rows are only re-sorted.
    Object.assign(pick, { sortByLabel: false });
    pick.placeholder = "Words of the document, however they are formatted";
    pick.value = this.options.text;
    let open = true;
    let total = 0;
    let listed = this.searchIn(part);

    const update = coalesce(80, async () => {
      const search = this.searchIn(part);
      pick.busy = true;
      const found = await this.find(search);
      if (!open) return;
      const modes = [!search.ignoreCase && "matching case", search.regex && "regular expression"];
      pick.title = [found.title, ...modes].filter(Boolean).join(" · ");
      pick.items = found.matches.map(rowOf);
      pick.buttons = found.total > 0 ? [MATCH_CASE, REGEX, REPLACE_ALL] : [MATCH_CASE, REGEX];
      pick.busy = false;
      [listed, total] = [search, found.total];
    });
    const replace = async (match?: Match) => {
      pick.hide();
      await this.replace(part, listed, total, match).catch((error: unknown) =>
        notify("error", `Cannot replace: ${reasonOf(error)}`),
      );
    };
    const starting = this.server.onDidChangeStatus(update);

    pick.onDidChangeValue((text) => {
      this.options.text = text;
      update();
    });
    pick.onDidTriggerButton(async (pressed) => {
      if (pressed === REPLACE_ALL) return replace();
      if (pressed === MATCH_CASE) this.options.ignoreCase = !this.options.ignoreCase;
      if (pressed === REGEX) this.options.regex = !this.options.regex;
      update();
    });
    pick.onDidTriggerItemButton(({ item }) => replace(item.match));
    pick.onDidAccept(async () => {
      const [row] = pick.selectedItems;
      if (!row) return;
      pick.hide();
      await showXml(row.match.location, this.documents);
    });
    pick.onDidHide(() => {
      open = false;
      starting.dispose();
      pick.dispose();
    });
    pick.title = TITLE;
    pick.show();
    update();
  }

  private searchIn({ uri }: Part): Search {
    return { ...this.options, uri: uri.toString() };
  }

  private async find(search: Search): Promise<{ title: string; matches: Match[]; total: number }> {
    const nothing = { title: TITLE, matches: [], total: 0 };
    try {
      const found = search.text ? await this.server.demand(FIND_TEXT, search) : undefined;
      if (!found) return nothing;
      const { matches, total } = found;
      const shown = matches.length < total ? `, the first ${matches.length} shown` : "";
      return { matches, total, title: `${TITLE}: ${counted(total)}${shown}` };
    } catch (error) {
      return { ...nothing, title: `${TITLE}: ${reasonOf(error)}` };
    }
  }

  /** All the replacements are one edit, and so one step to undo. */
  private async replace(part: Part, search: Search, total: number, only?: Match): Promise<void> {
    const newText = await vscode.window.showInputBox({
      title: `Replace ${only ? `“${only.text}”` : `${counted(total)} of “${search.text}”`} with`,
      prompt: search.regex ? "\\1 stands for the first group." : undefined,
      value: this.newText,
    });
    if (newText === undefined) return;
    this.newText = newText;
    if (only) await showXml(only.location, this.documents);
    const place = only && { uri: only.location.uri, position: only.location.range.start };
    const answers: Replaced[] = [];
    await this.history.apply(part.root, async () => {
      const answer = await this.server.demand(REPLACE_TEXT, { ...search, ...place, newText });
      if (answer) answers.push(answer);
      return answer?.replaced ? answer.edit : undefined;
    });
    const { replaced, left } = answers[0] ?? { replaced: 0, left: [] };
    const done = `Replaced ${counted(replaced)}`;
    if (left[0]) {
      const { reason, location } = left[0];
      notify("warning", `${done}, and left ${left.length}: ${reason}.`, {
        Show: () => showXml(location, this.documents),
      });
    } else {
      vscode.window.setStatusBarMessage(done, 10_000);
    }
    // Undo needs an editor that shows one of the parts, if the preview does not have the focus.
    const changed = Object.keys(answers[0]?.edit.changes ?? {});
    const active = vscode.window.activeTextEditor?.document.uri.toString();
    if (!only && active && changed[0] && !changed.includes(active)) {
      await vscode.window.showTextDocument(vscode.Uri.parse(changed[0]));
    }
    if (only && replaced > 0 && total > 1) this.list(part);
  }
}

function counted(count: number): string {
  return `${count.toLocaleString("en")} ${count === 1 ? "match" : "matches"}`;
}

function rowOf(match: Match): Row {
  // `$(name)` in a label would be drawn as an icon.
  const label = `${match.before}${match.text}${match.after}`.replaceAll("$(", "\\$(");
  return { label, detail: match.where, alwaysShow: true, buttons: [REPLACE], match };
}
