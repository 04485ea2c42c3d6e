const MARKUP =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)|<(\/?)([^\s<>/!?"']+)(?:"[^"<]*"|'[^'<]*'|[^<>"'])*>/g;

/** The end tag that the start tag which ends at `offset` lacks, if there is one and it lacks one. */
export function missingEndTag(text: string, offset: number): string | undefined {
  const open = new Map<string, number>();
  let typed: string | undefined;
  for (const { 0: tag, 1: slash, 2: name, index } of text.matchAll(MARKUP)) {
    if (!name || tag.endsWith("/>")) continue;
    open.set(name, (open.get(name) ?? 0) + (slash ? -1 : 1));
    if (!slash && index + tag.length === offset) typed = name;
  }
  return typed && (open.get(typed) ?? 0) > 0 ? `</${typed}>` : undefined;
}
