// Reads which Python an installed command starts.

import { spawnSync } from 'node:child_process'
import { closeSync, fstatSync, openSync, readSync, realpathSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'

const PIECE = 8192

/** What pyenv and asdf put on the PATH is a shell script that asks them for the real one. */
export function behindShim(path: string | undefined): string | undefined {
  const manager = path && /^exec "?(\S*(?:pyenv|asdf))"? exec /m.exec(pieceOf(path, 'start'))?.[1]
  if (!manager) return path
  return spawnSync(manager, ['which', basename(path)], { encoding: 'utf8' }).stdout?.trim() || undefined
}

/** The words of the command that the launcher runs its script with. */
export function commandOf(launcher: string): string[] {
  const start = pieceOf(launcher, 'start')
  // A Windows launcher ends in the interpreter's path and a zip file, which Python can run as it is.
  if (start.startsWith('MZ')) {
    const [, path] = /#!"?([^\0\r\n"]+?)"?\r?\n\s*PK/.exec(pieceOf(launcher, 'end')) ?? []
    return path ? [path] : []
  }
  // uv, in an environment that can be moved.
  const [, beside] = /^'''exec' "\$\(dirname .*\)"\/'(.+?)'/m.exec(start) ?? []
  if (beside) return [join(dirname(realpathSync(launcher)), beside)]
  // pip, where the path is too long for the first line or has a space.
  const indirect = /^'''exec' (?:"(.+?)"|'(.+?)'|(\S+))((?: -\S+)*) "\$0"/m.exec(start)
  if (indirect) return [indirect[1] ?? indirect[2] ?? indirect[3], ...indirect[4].split(' ').filter(Boolean)]
  return /^#!(.*)/.exec(start)?.[1].trim().split(/\s+/) ?? []
}

function pieceOf(path: string, which: 'start' | 'end'): string {
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'r')
    const bytes = Buffer.alloc(PIECE)
    const position = which === 'start' ? 0 : Math.max(fstatSync(descriptor).size - PIECE, 0)
    return bytes.subarray(0, readSync(descriptor, bytes, 0, PIECE, position)).toString()
  } catch {
    return ''
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}
