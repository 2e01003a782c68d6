import { readFile, writeFile } from 'node:fs/promises'
import { CommandError } from 'argrex/tool'

export interface Note {
  text: string
  tags: readonly string[]
}

export interface Store {
  notes: Note[]
  /** Writes the notes, if they have changed. */
  close(): Promise<void>
}

export async function openStore(file: string): Promise<Store> {
  let notes: Note[] = []
  try {
    notes = JSON.parse(await readFile(file, 'utf8'))
  } catch (cause) {
    const isNew = (cause as NodeJS.ErrnoException).code === 'ENOENT'
    if (!isNew) throw new CommandError(`${file} is no file of notes`, { status: 3, cause })
  }
  const before = JSON.stringify(notes)
  return {
    notes,
    async close() {
      if (JSON.stringify(notes) !== before) await writeFile(file, JSON.stringify(notes, undefined, 2))
    },
  }
}
