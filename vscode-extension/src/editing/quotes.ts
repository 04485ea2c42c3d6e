/** Whether the end of `text` is inside the quotes of an attribute's value. */
export function endsInsideQuotes(text: string): boolean {
  const tag = text.slice(text.lastIndexOf("<") + 1);
  const unclosed = tag.replace(/"[^"]*"|'[^']*'|(["'>])[^]*/g, "$1");
  return /=\s*["']$/.test(unclosed);
}
