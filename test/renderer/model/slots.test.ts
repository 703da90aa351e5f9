import { expect, test } from 'vitest';
import { MODEL_TERMS, parseModel } from '../../../src-main/engine/models/registry.ts';
import { choicesOf, modelText, settled, usualChoice } from '../../../src-renderer/model/slots.ts';
import { formatModel } from '../../../src-shared/model-string.ts';
import { TRUTHS } from '../../engine/truths.ts';

test('the controls give back the model that they were set from', () => {
  expect(modelText(MODEL_TERMS, choicesOf(MODEL_TERMS, parseModel('t + garch(2,1) + const')))).toBe(
    'const+garch(2,1)+t',
  );
});

test.each(TRUTHS)('the controls can hold %s', (text) => {
  const built = formatModel(parseModel(modelText(MODEL_TERMS, choicesOf(MODEL_TERMS, parseModel(text)))));
  expect(built.replace('+normal', '')).toBe(text.replace('+normal', ''));
});

test('choosing a family drops the terms that it leaves no room for', () => {
  const choose = (name) =>
    modelText(
      MODEL_TERMS,
      settled(
        MODEL_TERMS,
        choicesOf(MODEL_TERMS, parseModel('const+ar(1)+garch(1,1)+t')).with(
          0,
          usualChoice(MODEL_TERMS.find((term) => term.name === name)),
        ),
      ),
    );
  expect(['dar', 'acd', 'cir'].map(choose)).toEqual(['const+dar(1)+t', 'acd(1,1)+exponential', 'cir+t']);
});
