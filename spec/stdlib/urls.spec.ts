import fc from 'fast-check'
import { urlparse } from '../../lib/stdlib'
import { describeWith } from '../support/programs'
import { PYTHON, same, sequenceOf, textsOf } from './oracle'

const urls = fc.oneof(
  textsOf([...':/?#;@[]a1 \n', '//', 'http:', '::1'], 8),
  sequenceOf(
    ['', ' http:', 'HTTPS:', 'file:', 'git+ssh:', 'mailto:', 'tel:', '1a:'],
    ['//', '//', '//', ''],
    ['', '', 'me@', 'me:a:b@', ':@', 'a@b@', '[x]@'],
    [
      '',
      'Example.ORG',
      'Größe',
      '[::1]',
      '[FE80::1%Eth0]',
      '[::ffff:1.2.3.4]',
      '[1.2.3.4]',
      '[v1.x]',
      '[vx]',
      '[a]',
      '[::1',
      'a[::1]',
      '[::1]a',
      'a℀',
    ],
    ['', '', ':', ':80', ':080', ':65536', ':x', ':-1', ':٣'],
    ['', '/', '/a;b/c;d;e', '//a', 'a\tb'],
    ['', '?', '?a=1?'],
    ['', '#', '#a?b#'],
  ),
)
const options = { count: 12000 }

describeWith([PYTHON], 'urlparse', () => {
  same('urlparse(a)', (a) => Object.values(urlparse(a)), [urls], options)
  same('urlparse(a).geturl()', (a) => urlparse(a).geturl(), [urls], options)
  for (const name of ['hostname', 'port', 'username', 'password'] as const)
    same(`urlparse(a).${name}`, (a) => urlparse(a)[name], [urls], options)
})
