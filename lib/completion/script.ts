// Chooses a shell's kind of script: one that walks tables of its own, or one that asks the tool for everything.

import type { ArgumentParser } from '../argument-parser'
import { nushellScript, powerShellScript } from './asking-script'
import { walkingScript, type WalkingShell } from './walking-script'

export const SHELLS = ['bash', 'zsh', 'fish', 'powershell', 'nushell'] as const
export type Shell = (typeof SHELLS)[number]

export function walksTables(shell: Shell): shell is WalkingShell {
  return shell !== 'powershell' && shell !== 'nushell'
}

export function renderScript(parser: ArgumentParser, shell: Shell): string {
  // Two programs never share functions, however alike their names are.
  const main = `_argrex_${parser.prog.replace(/[^a-z\d]/gi, (other) => `_${other.charCodeAt(0)}_`)}`
  const banner = `# Completion for ${shell}, made by argrex.`
  if (walksTables(shell))
    return walkingScript(parser, shell, main, `${banner} Make it anew when the program's arguments change.\n`)
  return `${banner}\n\n${shell === 'powershell' ? powerShellScript(parser) : nushellScript(parser, main)}`
}
