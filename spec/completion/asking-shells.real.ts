// PowerShell and nushell, whose scripts ask the tool for everything. Each has a way to complete a line without a terminal.
import { chmodSync, existsSync } from 'node:fs'
import type { ArgumentParser } from '../../lib'
import { format_completion } from '../../lib/completion'
import { output, run, scratchFolder } from '../support/files'
import { describeWith } from '../support/programs'
import { tricky } from '../support/samples'
import { answering, CLOUD_LINES, TABLES, TEXTS } from './parsers'
import { countStarts, environment, home, install } from './shells'
import { TYPED } from './slots'

const work = scratchFolder()
work.write('data.txt', '')
work.write('notes.md', '')
const tree = scratchFolder()
for (const name of ['main.ts', 'main.css', 'my folder/a $(1).ts', 'my folder/a.css']) tree.write(name, '')

/** `text` goes in place of the line's end from `start` on. */
interface Completion {
  start: number
  texts: string[]
}

const settings = (cwd: string) => ({ cwd, env: { ...process.env, ...environment() }, timeout: 110_000 })

function inPowerShell(parser: ArgumentParser, cwd: string, code: string) {
  const script = home.write('script.ps1', format_completion(parser, 'powershell'))
  const file = home.write('test.ps1', `Set-StrictMode -Version Latest\n. ${script}\n${code}`)
  const { status, stdout, stderr } = run(
    'pwsh',
    ['-NoProfile', '-NonInteractive', '-File', file],
    settings(cwd),
  )
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  return stdout
}

function inNushell(parser: ArgumentParser, cwd: string, code: string) {
  const script = home.write('script.nu', format_completion(parser, 'nushell'))
  return output('nu', ['-n', home.write('test.nu', `source ${script}\n${code}`)], settings(cwd))
}

const rows = (text: string) =>
  text
    .split('\n')
    .slice(0, -1)
    .map((row) => JSON.parse(row))

const DRIVERS = {
  pwsh: {
    name: 'powershell' as const,
    quote: (text: string) => `'${text.replace(/['’]/g, '$&$&')}'`,
    run: inPowerShell,
    complete(parser: ArgumentParser, cwd: string, lines: string[]): Completion[] {
      const code = `foreach ($line in ${lines.map((line) => this.quote(`tool ${line}`))}) {
        $found = TabExpansion2 $line $line.Length
        $texts = @($found.CompletionMatches | % { $_.CompletionText })
        @{ start = $found.ReplacementIndex - 5; texts = $texts } | ConvertTo-Json -Compress
      }`
      // Where there is nothing, the script gives back what has been typed, or else a space.
      return rows(inPowerShell(parser, cwd, code)).map(({ start, texts }: Completion, at) => ({
        start,
        texts: texts.join() === (lines[at].slice(start) || ' ') ? [] : texts,
      }))
    },
    describe:
      "(TabExpansion2 'tool deploy ' 12).CompletionMatches.ToolTip; (TabExpansion2 'tool --he' 9).CompletionMatches.ToolTip",
  },
  nu: {
    name: 'nushell' as const,
    quote: (text: string) => JSON.stringify(text),
    run: inNushell,
    complete(parser: ArgumentParser, cwd: string, lines: string[]): Completion[] {
      const script = home.write('script.nu', format_completion(parser, 'nushell'))
      return lines.map((line) => {
        const code = `source ${script}\ntool ${line}`
        const args = ['-n', '--ide-complete', String(Buffer.byteLength(code)), home.write('test.nu', code)]
        const { stdout, stderr } = run('nu', args, settings(cwd))
        expect(stderr).toBe('')
        // This looks like JSON, but nothing in it is escaped.
        const [, list] = /^\{"completions": \[(?:"([^]*)")?\]\}\n$/.exec(stdout)!
        return { start: line.lastIndexOf(' ') + 1, texts: list?.split('", "') ?? [] }
      })
    },
    describe:
      "_argrex_tool [tool deploy ''] | append (_argrex_tool [tool '--he']) | get description | to text",
  },
}

for (const [shell, driver] of Object.entries(DRIVERS)) {
  /** Takes each line's only candidate, and runs the line. Returns the arguments that the program gets. */
  const typeAndRun = (parser: ArgumentParser, cwd: string, lines: string[]) => {
    const completed = driver.complete(parser, cwd, lines).map(({ start, texts }, at) => {
      expect([lines[at], texts.length]).toEqual([lines[at], 1])
      return `tool ${lines[at].slice(0, start)}${texts[0]}\n`
    })
    return rows(driver.run(parser, cwd, completed.join('')))
  }

  describeWith([shell, 'pgrep'], `in ${shell}`, () => {
    afterEach(() => expect(existsSync(work.path('ran'))).toBe(false))

    test.each([...TABLES, ['cloud', CLOUD_LINES] as const])('Tab knows the parser %s', (name, table) => {
      // A bare @word is PowerShell's own.
      const wanted = Object.entries(table).filter(([line]) => shell !== 'pwsh' || !line.includes('@'))
      const lines = wanted.map(([line]) => line)
      const seen = driver.complete(install(name), work.folder, lines).map(({ texts }, at) => {
        const words = texts.map((text) => text.replace(/^(['"])(.*)\1$/, '$2').replace(/^-.*?=|^@|^\.\//, ''))
        return [lines[at], words.sort().join(' ')]
      })
      expect(Object.fromEntries(seen)).toEqual(Object.fromEntries(wanted))
    })

    test('descriptions', () => {
      expect(driver.run(install('cloud'), work.folder, driver.describe)).toMatch(
        /for trials\n.*show this help/,
      )
    })

    test('candidates stay text', () => {
      const lines = TEXTS.flatMap((_, at) => [`--pick ${at} --text `, `--pick ${at} --text=a`])
      expect(typeAndRun(install('cloud'), work.folder, lines).map((args) => args.at(-1))).toEqual(
        TEXTS.flatMap((text) => [`a${text}`, `--text=a${text}`]),
      )
    })

    test('the line stays text', () => {
      const lines = TEXTS.map((text) => `--profile ${driver.quote(`a${text}`)} --echo `)
      expect(driver.complete(install('cloud'), work.folder, lines).map(({ texts }) => texts)).toEqual(
        TEXTS.map((text) => [`is${Buffer.from(`a${text}`).toString('hex')}`]),
      )
      const [{ texts }] = driver.complete(install('cloud'), work.folder, ['--profile (touch ran) dep'])
      expect(texts).toEqual(['deploy'])
    })

    test('files, folders and items', () => {
      const lines = ['--dir m', '--code ma', '--code=ma']
      expect(typeAndRun(install('ship'), tree.folder, lines)).toEqual([
        ['--dir', 'my folder/'],
        ['--code', 'main.ts'],
        ['--code=main.ts'],
      ])
      const [{ texts }] = driver.complete(install('ship'), tree.folder, [
        `--code ${driver.quote('my folder/')}`,
      ])
      expect(texts).toEqual([driver.quote('my folder/a $(1).ts')])
      expect(typeAndRun(install('helpful'), work.folder, ['--tags red,g', '--any x+n'])).toEqual([
        ['--tags', 'red,green'],
        ['--any', 'x+notes.md'],
      ])
    })

    test.each(['slotted', 'switched'] as const)('a value is completed inside its word: %s', (name) => {
      const logged = typeAndRun(install(name), work.folder, Object.keys(TYPED[name]))
      expect(logged.map((words) => words.at(-1))).toEqual(Object.values(TYPED[name]))
    })

    test('a word goes on inside a folder whose name has a space', () => {
      const parser = install('ship')
      const lines = ['--code my', '--code=my']
      const inside = driver
        .complete(parser, tree.folder, lines)
        .map(({ start, texts }, at) => `${lines[at].slice(0, start)}${texts[0]}a`)
      const starts = [7, 0]
      const finished = driver.complete(parser, tree.folder, inside).map(({ texts }, at) => {
        expect(texts).toHaveLength(1)
        return `tool ${inside[at].slice(0, starts[at])}${texts[0]}\n`
      })
      expect(rows(driver.run(parser, tree.folder, finished.join('')))).toEqual([
        ['--code', 'my folder/a $(1).ts'],
        ['--code=my folder/a $(1).ts'],
      ])
    })

    test('it goes on after a joined option too', () => {
      const parser = install('switched')
      const [{ texts }] = driver.complete(parser, tree.folder, ['-Imy'])
      const [finished] = driver.complete(parser, tree.folder, [`${texts[0]}a.c`])
      expect(rows(driver.run(parser, tree.folder, `tool ${finished.texts}`))).toEqual([['-Imy folder/a.css']])
    })

    test('the name of a folder stays text', () => {
      const lines = TEXTS.map((_, at) => `--pick ${at} --place `)
      expect(typeAndRun(install('cloud'), work.folder, lines).map((args) => args.at(-1))).toEqual(
        TEXTS.map((text) => `${text}/`),
      )
    })

    test('a hint that throws, prints or hangs offers nothing, and leaves nothing behind', () => {
      const lines = ['--throws ', '--prints ', '--waits ', '--blocks ', '--spins ']
      expect(driver.complete(install('cloud'), work.folder, lines).flatMap(({ texts }) => texts)).toEqual([])
      expect(countStarts()).toBe(lines.length)
      expect(run('pgrep', ['-f', `^sleep 4321|${home.path('bin')}`]).stdout).toBe('')
    })

    test("nothing of a wrapper's is offered in its child's line", () => {
      const seen = driver.complete(install('timed'), work.folder, ['--ru', 'cat --ru', 'cat da'])
      expect(seen.map(({ texts }) => texts.join().replace('./', ''))).toEqual(['--runs', '', 'data.txt'])
    })

    test('a prog of two words', () => {
      const [{ texts }] = driver.complete(install('cloud', 'tool foo'), work.folder, [
        'foo --profile x deploy x-p',
      ])
      expect(texts).toEqual(['x-prod'])
    })

    test('the script leaves the arguments of a real run as they are typed', () => {
      const args = ['1.10', '007', '1kb', '--help', '-x']
      expect(rows(driver.run(install('cloud'), work.folder, `tool ${args.join(' ')}`))).toEqual([args])
    })

    test('a script loads without a sound, whatever its prog', () => {
      const progs = TEXTS.filter((text) => shell === 'pwsh' || !/[#^([]/.test(text))
      const scripts = progs.map((text) => format_completion(answering(tricky(text)), driver.name))
      expect(driver.run(install('cloud'), work.folder, scripts.join(''))).toBe('')
    })
  })
}

describeWith(['nu'], 'nushell', () => {
  test('an expression is one word, as it is written', () => {
    const words = ['$env.USER', '(echo a (echo b))', '$"a($env.USER)/b"']
    const lines = [...words.map((word) => `--profile ${word} --echo `), '--profile=(whoami) --echo ']
    expect(DRIVERS.nu.complete(install('cloud'), work.folder, lines).map(({ texts }) => texts)).toEqual(
      [...words, '(whoami)'].map((word) => [`is${Buffer.from(word).toString('hex')}`]),
    )
  })
})

describeWith(['pwsh'], 'PowerShell', () => {
  test("hands a child's line to its own completion", () => {
    chmodSync(tree.write('run me', ''), 0o755)
    const code = `Register-ArgumentCompleter -Native -CommandName git -ScriptBlock { param($word, $command) "$command".Replace(' ', '+') }
      foreach ($line in 'tool ./ru', 'tool --runs one git -C x chec') { (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText }`
    expect(inPowerShell(install('timed'), tree.folder, code)).toBe("'./run me'\n" + 'git+-C+x+chec\n')
  })

  test('completes in the middle of a line', () => {
    const code =
      "(TabExpansion2 'echo a; tool --profile x deploy  --help' 32).CompletionMatches.CompletionText"
    expect(inPowerShell(install('cloud'), work.folder, code)).toBe('x-prod\nx-test\n')
  })
})
