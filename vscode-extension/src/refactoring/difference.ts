/** The one replacement that turns `before` into `after`. It splits no CR LF and no surrogate pair. */
export function difference(before: string, after: string) {
  const most = Math.min(before.length, after.length);
  const splits = (offset: number) =>
    offset > 0 && /[\r\ud800-\udbff]/.test(before.charAt(offset - 1));
  let start = 0;
  while (start < most && before[start] === after[start]) start++;
  if (splits(start)) start--;
  let kept = 0;
  while (kept < most - start && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  if (kept > 0 && splits(before.length - kept)) kept--;
  return { start, end: before.length - kept, text: after.slice(start, after.length - kept) };
}
