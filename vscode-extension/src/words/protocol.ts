/** The requests of docs/protocol.md that find and replace text. */
import {
  type Location,
  type Position,
  RequestType,
  type WorkspaceEdit,
} from "vscode-languageclient";

export interface Search {
  uri: string;
  text: string;
  regex: boolean;
  ignoreCase: boolean;
}

export interface Match {
  location: Location;
  where: string;
  before: string;
  text: string;
  after: string;
}

export interface Replaced {
  edit: WorkspaceEdit;
  replaced: number;
  left: (Match & { reason: string })[];
}

export const FIND_TEXT = new RequestType<Search, { matches: Match[]; total: number } | null, void>(
  "idml/findText",
);
export const REPLACE_TEXT = new RequestType<
  Search & { newText: string; position?: Position },
  Replaced | null,
  void
>("idml/replaceText");
