import { secretsOf } from '../../lib/cli/capture/secrets'

const ENV = {
  TOKEN: 'hunter2-swordfish',
  PIN: '42',
  OTHER: 'an-unread-value',
  SHORT: 'word',
  LANG: 'en_US.UTF-8',
}
const hide = secretsOf(ENV, ['TOKEN', 'PIN'])

test.each([
  ["token='hunter2-swordfish'", "token='$TOKEN'"],
  ['(default: hunter2-', '(default: $TOKEN'],
  ['Bearer SWORDFISH', 'Bearer $TOKEN'],
  ['pin=42, size=420, ratio=0.42', 'pin=$PIN, size=420, ratio=0.42'],
  ['an-unread-value, but not an-unread', '$OTHER, but not an-unread'],
  ['a word in en_US.UTF-8 😀', 'a word in en_US.UTF-8 😀'],
])('%j is shown as %j', (text, shown) => expect(hide(text)).toBe(shown))

test('a folder stays only where it says where the tool has failed', () => {
  const env = { HOME: __dirname }
  expect(secretsOf(env, ['HOME'])(`${__dirname}/a`)).toBe('$HOME/a')
  expect(secretsOf(env, ['HOME'], true)(`${__dirname}/a`)).toBe(`${__dirname}/a`)
})
