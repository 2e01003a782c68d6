// Reads which Python an installed command starts.

import { spawnSync } from 'node:child_process'
import { closeSync, existsSync, openSync, readFileSync, readSync, realpathSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'

const LONGEST_START = 8192

/** What pyenv and asdf put on the PATH is a shell script that asks them for the real one. */
export function behindShim(path: string | undefined): string | undefined {
  const manager = path && /^exec "?(\S*(?:pyenv|asdf))"? exec /m.exec(startOf(path))?.[1]
  if (!manager) return path
  return spawnSync(manager, ['which', basename(path)], { encoding: 'utf8' }).stdout?.trim() || undefined
}

/** The file that Python runs. The launchers of conda and setuptools keep it beside them, as `tool-script.py`. */
export function scriptOf(launcher: string): string {
  const beside = launcher.replace(/\.exe$/i, '-script.py')
  return existsSync(beside) ? beside : launcher
}

/** The words of the command that the launcher runs its script with. */
export function commandOf(launcher: string): string[] {
  const start = startOf(launcher)
  if (start.startsWith('MZ')) return commandOfExecutable(launcher)
  // uv, in an environment that can be moved.
  const [, beside] = /^'''exec' "\$\(dirname .*\)"\/'(.+?)'/m.exec(start) ?? []
  if (beside) return [join(dirname(realpathSync(launcher)), beside)]
  // pip, where the path is too long for the first line or has a space.
  const line = /^'''exec' (.+?) "\$0"/m.exec(start)?.[1] ?? /^#!(.*)/.exec(start)?.[1]
  if (line) return wordsOf(line)
  // conda, which has the environment's Python in the folder above.
  return launcher.endsWith('-script.py') ? [resolve(launcher, '../../python.exe')] : []
}

/** A Windows path may have spaces and no quotes, so a word that starts as one goes on to its `.exe`. */
function wordsOf(line: string): string[] {
  const words = line.matchAll(/"(.+?)"|'(.+?)'|(?:[a-z]:|\\)\\.*?\.exe(?!\S)|\S+/gi)
  return Array.from(words, ([word, double, single]) => double ?? single ?? word)
}

/** A Windows launcher holds the interpreter's path and a zip file, so Python can run it as it is. */
function commandOfExecutable(launcher: string): string[] {
  const bytes = readFileSync(launcher)
  const ofUv = uvTrailer(bytes) ?? resourceOf(bytes, 'UV_PYTHON_PATH')
  if (ofUv) return [resolve(dirname(launcher), ofUv.toString())]
  // pip's has a line such as `#!"C:\Python\python.exe" -E` before the zip file.
  const [, line = ''] = /#!([^\0\r\n]+)\r?\n\s*PK/.exec(bytes.toString()) ?? []
  return wordsOf(line).map((word) => word.replace('<launcher_dir>', () => dirname(launcher)))
}

/** An older uv ends the file with the path, its length in four bytes, and a mark. */
function uvTrailer(bytes: Buffer): Buffer | undefined {
  if (bytes.length < 8 || !['UVUV', 'UVSC'].includes(bytes.toString('latin1', bytes.length - 4)))
    return undefined
  const end = bytes.length - 8
  return bytes.subarray(Math.max(end - bytes.readUInt32LE(end), 0), end)
}

/** A named resource of raw data, where a newer uv keeps the path. The offsets are those of Microsoft's PE format. */
function resourceOf(bytes: Buffer, wanted: string): Buffer | undefined {
  const RAW_DATA = 10
  const HIGH_BIT = 0x8000_0000
  const [short, long] = [(at: number) => bytes.readUInt16LE(at), (at: number) => bytes.readUInt32LE(at)]
  const listOf = (start: number, count: number, size: number): number[] =>
    Array.from({ length: count }, (_, index) => start + index * size)
  try {
    const header = long(0x3c)
    const sections = listOf(header + 24 + short(header + 20), short(header + 6), 40)
    const placeOf = (address: number): number => {
      const section = sections.findLast((at) => long(at + 12) <= address)!
      return address - long(section + 12) + long(section + 20)
    }
    const is64Bit = short(header + 24) === 0x20b
    const root = placeOf(long(header + (is64Bit ? 152 : 136)))
    // Resources are a tree of three levels: the type, the name and the language.
    const entriesOf = (table: number): number[] =>
      listOf(table + 16, short(table + 12) + short(table + 14), 8)
    const target = (at: number): number => root + (long(at) % HIGH_BIT)
    const nameOf = (entry: number): string =>
      bytes.toString('utf16le', target(entry) + 2, target(entry) + 2 + 2 * short(target(entry)))

    const type = entriesOf(root).find((entry) => long(entry) === RAW_DATA)
    const named =
      type && entriesOf(target(type + 4)).find((entry) => long(entry) >= HIGH_BIT && nameOf(entry) === wanted)
    if (!named) return undefined
    const data = target(entriesOf(target(named + 4))[0] + 4)
    return bytes.subarray(placeOf(long(data)), placeOf(long(data)) + long(data + 4))
  } catch {
    return undefined // The file has no resources, or is no program at all.
  }
}

/** For a launcher that Python cannot run: what it is, and the module that it starts, if it names one. */
export function foreignLauncher(path: string): { kind: string; module?: string } | undefined {
  const start = startOf(path)
  const module = /(?:python|PYTHON|\bpy\b).* -m +["']?([\w.]+)/.exec(start)?.[1]
  if (/\.(bat|cmd)$/i.test(path)) return { kind: 'batch file', module }
  // A file that is both a shell script and Python hides the shell's part in a string, which then comes first.
  const isPythonToo = /^["']/.test(start.split('\n').find((line) => /^\s*[^#\s]/.test(line)) ?? '')
  const isShell = /^#!.*[/ ](a|ba|da|fi|k|t?c|z)?sh(\s|$)/.test(start.split('\n')[0])
  return isShell && !isPythonToo ? { kind: 'shell script', module } : undefined
}

function startOf(path: string): string {
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'r')
    const bytes = Buffer.alloc(LONGEST_START)
    return bytes.subarray(0, readSync(descriptor, bytes, 0, LONGEST_START, 0)).toString()
  } catch {
    return ''
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}
