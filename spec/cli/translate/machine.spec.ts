import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { describeWith } from '../../support/programs'
import { load, translateScript } from './harness'

const SECRET = 'hunter2-Secret'

describeWith(['python3'], 'with Python', () => {
  let port: Awaited<ReturnType<typeof translateScript>>
  beforeAll(async () => {
    const env = { TOKEN: SECRET, LOGNAME: 'someone-here' }
    port = await translateScript(readFileSync(join(__dirname, 'machine.py'), 'utf8'), { env })
  })

  test("no variable's value is in the module or in what Python sends", () => {
    const hash = createHash('md5').update(SECRET).digest('hex')
    expect(port.text + JSON.stringify([port.tool, port.findings])).not.toMatch(
      new RegExp(`hunter2|${hash}|someone-here`, 'i'),
    )
  })

  test('the port follows each variable, whether or not it was set while porting', () => {
    const env = {
      TOKEN: 't',
      REGION: 'US',
      HOST: 'h',
      PORT: ' 8_1',
      LEVEL: 'debug',
      PROXY: 'p',
      LOGNAME: 'ada',
      HOME: '/ada',
    }
    const parser = load(port.plain, env)
    expect({ ...parser.parse_args(['--is-token', 't']) }).toMatchObject({
      token: 't',
      key: 't',
      password: 't',
      is_token: true,
      region: 'us',
      host: 'h',
      port: 81,
      level: 'debug',
      proxy: 'p',
      user: 'ada',
      cache: '/ada/.cache',
    })
    expect(port.text).toContain(".arg('--retries', { default: 3 })")
    expect(port.text).toMatch(/default: process\.env\.TOKEN,\s+required: .*!process\.env\.TOKEN/)
    expect(port.stubs.at(-1)!.reason).toBe("it uses `__file__`, the place of the tool's own file")
    expect(parser.format_help()).toMatch(/for t\n[^]*show this help message[^]*now t, or t\n/)
    const bare = load(port.plain, { HOME: '/', LOGNAME: 'ada' })
    expect(bare.try_parse_args([])).toMatchObject({ stderr: expect.stringContaining('required: --password') })
    expect({ ...bare.parse_args(['--password=p']) }).toMatchObject({
      token: undefined,
      region: 'eu',
      host: 'localhost',
      port: 80,
      level: 'info',
    })
  })

  test("the machine's other values are Node's", () => {
    const [first, second] = [1, 2].map(() => load(port.plain, { TOKEN: 't', HOME: '/' }).parse_args([]))
    expect(first).toMatchObject({
      jobs: cpus().length,
      tty: expect.any(Boolean),
      id: expect.stringMatching(/^[\da-f-]{36}$/),
    })
    expect(first.id).not.toBe(second.id)
    expect(port.text).toContain("default: strftime(new Date(), '%Y-%m-%d')")
  })

  test("the null device and the separator of paths are those of the port's system", async () => {
    const { text } = await translateScript(
      "parser.add_argument('-o', default=os.devnull)\nparser.add_argument('-s', default=os.pathsep)",
    )
    expect(text).toContain("default: process.platform === 'win32' ? 'nul' : '/dev/null'")
    expect(text).toContain('default: delimiter')
  })

  test('what cannot be written has a TODO that names the variable', () => {
    const findings = [...port.tool.findings, ...port.findings]
    expect(findings.map(({ where, text }) => `${where}: ${text}`).sort()).toEqual([
      expect.stringMatching(/^tool --bound: the type comes from .*at_most.*follows \$TOKEN$/),
      expect.stringMatching(/^tool --hash: the default comes from .*hashlib\.md5.*follows \$TOKEN$/),
      'tool --hidden: the default holds the value of $TOKEN on this machine',
      'tool --hidden: the help holds the value of $TOKEN on this machine',
      expect.stringMatching(/^tool --stored: the default comes from `stored/),
      expect.stringMatching(/^tool: the definitions at tool\.py:\d+ depend on .*follows \$EXTRA$/),
      expect.stringMatching(/^tool: what tool\.py:\d+ sets depends on .*follows \$LATER$/),
    ])
    for (const { text } of findings)
      expect(port.text.replace(/\n *\/\/ (?!TODO)/g, ' ')).toContain(`// TODO: ${text}\n`)
  })
})
