import type { Store } from './store.mjs'

interface Query {
  store: Store
  json: boolean
  long: boolean
  tag?: string
  text?: string
  ignoreCase?: boolean
}

/** Prints the notes that fit, and says whether there were any. */
export function show({ store, json, long, tag, text = '', ignoreCase }: Query): boolean {
  const fold = (words: string) => (ignoreCase ? words.toLowerCase() : words)
  const found = store.notes
    .map((note, index) => ({ number: index + 1, ...note }))
    .filter((note) => fold(note.text).includes(fold(text)) && (!tag || note.tags.includes(tag)))
  if (json) console.log(JSON.stringify(found))
  else for (const note of found) console.log(`${note.number}. ${note.text}`, ...(long ? note.tags : []))
  return found.length > 0
}
