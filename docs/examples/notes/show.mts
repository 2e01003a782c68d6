import { load } from './store.mjs'

interface Query {
  file: string
  json: boolean
  long: boolean
  tag?: string
  text?: string
  ignore_case?: boolean
}

/** Prints the notes that fit, and says whether there were any. */
export function show({ file, json, long, tag, text = '', ignore_case }: Query): boolean {
  const fold = (words: string) => (ignore_case ? words.toLowerCase() : words)
  const found = load(file)
    .map((note, index) => ({ number: index + 1, ...note }))
    .filter((note) => fold(note.text).includes(fold(text)) && (!tag || note.tags.includes(tag)))
  if (json) console.log(JSON.stringify(found))
  else for (const note of found) console.log(`${note.number}. ${note.text}`, ...(long ? note.tags : []))
  return found.length > 0
}
