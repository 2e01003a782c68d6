// Greedy line filling, for every text that breaks only between whole words.

/** Each line takes as many words as fit in `room`, with a space between them. A longer word has a line to itself. */
export function fillLines(
  words: readonly string[],
  room: number,
  measure: (word: string) => number,
): string[] {
  const lines: string[] = []
  let used = Infinity
  for (const word of words) {
    const size = measure(word)
    const fits = used + 1 + size <= room
    if (fits) lines[lines.length - 1] += ` ${word}`
    else lines.push(word)
    used = fits ? used + 1 + size : size
  }
  return lines
}
