// The option `split`: how a text becomes the items of a list.

/** The lists that came as lists, from config or a JSON array, and whose items are not cut again. */
const finished = new WeakSet<string[]>()

export function asItems(items: string[]): string[] {
  finished.add(items)
  return items
}

export function areItems(tokens: string[]): boolean {
  return finished.has(tokens)
}

export function cutItems(texts: string[], separator: string): string[] {
  if (areItems(texts)) return texts
  return asItems(texts.flatMap((text) => text.split(separator).flatMap((item) => item.trim() || [])))
}
