import { spawnSync, type SpawnSyncOptions } from 'node:child_process'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'

export const ROOT = resolve(__dirname, '../..')

/** A folder that lasts for the calling test file. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'argrex-')))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))
  const path = (name: string) => join(folder, name)
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true })
    writeFileSync(path(name), content)
    return path(name)
  }
  return { folder, path, write }
}

export function run(command: string, args: string[], options: SpawnSyncOptions = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd: ROOT,
    env: process.env,
    maxBuffer: 1 << 28,
    ...options,
  })
  if (error) throw error
  return { status, stdout: String(stdout), stderr: String(stderr) }
}

/** Runs a command that has to succeed, and returns its output. */
export function output(command: string, args: string[], options: SpawnSyncOptions = {}) {
  const { status, stdout, stderr } = run(command, args, options)
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} gave status ${status}\n${stdout}${stderr}`)
  return stdout
}

/** Makes a folder a git repository, with all its files in one commit. */
export function commitAll(cwd: string) {
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.org', '-c', 'commit.gpgsign=false']
  for (const words of [
    ['init', '-q'],
    ['add', '.'],
    ['commit', '-qm', 'Copy'],
  ])
    output('git', [...author, ...words], { cwd })
}
