import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { bundledDesigns } from '../../../src-main/service/handlers/studies.ts';
import { designForm, designOf } from '../../../src-renderer/lab/design-form.ts';
import { root } from '../../support.ts';

const DESIGNS = bundledDesigns(path.join(root, 'resources'));

describe("the lab's form", () => {
  it.each(DESIGNS)('gives back $name unchanged', ({ design }) => {
    expect(designOf(designForm(design), design)).toEqual(design);
  });

  it("keeps a paper's figures for other runs, but not for another experiment", () => {
    const { design } = DESIGNS[0];
    expect(designOf({ ...designForm(design), runs: '50', seed: '2' }, design).published).toEqual(
      design.published,
    );
    expect(designOf({ ...designForm(design), model: 'const+ar(7)' }, design).published).toBeUndefined();
  });
});
