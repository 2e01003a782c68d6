import { describeWith } from '../../support/programs'
import { runs } from '../../support/property'
import { checkGenerated } from './generated'

describeWith(['python3'], 'with Python', () => {
  test('generated functions agree with their translations', () => {
    const { seed, numRuns } = runs(15)
    return checkGenerated(seed, numRuns, 'python3')
  })
})
