import { expect, test } from 'vitest';
import { choicesOf, modelText, usualChoice } from '../../../src-renderer/model/slots.ts';
import { parseModel } from '../../../src-shared/model-string.ts';
import { MODEL_TERMS } from '../../../src-shared/model-terms.ts';

test('the controls give back the model that they were set from', () => {
  expect(modelText(choicesOf(parseModel('t + garch(2,1) + const')))).toBe('const+garch(2,1)+t');
});

test.each(MODEL_TERMS)('the builder has a control for $name', (term) => {
  const choice = usualChoice(term);
  expect(choicesOf(parseModel(modelText([choice])))).toContainEqual(choice);
});
