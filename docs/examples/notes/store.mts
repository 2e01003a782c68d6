import { existsSync, readFileSync, writeFileSync } from 'node:fs'

export interface Note {
  text: string
  tags: readonly string[]
}

export function load(file: string): Note[] {
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : []
}

export function save(file: string, notes: Note[]): void {
  writeFileSync(file, JSON.stringify(notes, undefined, 2))
}
