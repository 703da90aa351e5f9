import type { ApiInput } from '../../src-shared/api.ts';
import { checkLimit } from '../../src-shared/data-limits.ts';
import type { ReadOptions } from '../../src-shared/data-options.ts';
import { InputError } from '../../src-shared/errors.ts';

/** `origin` is a file from outside, or the id of a stored dataset, which keeps the way it was read. */
export async function sourceOf(
  origin: File | number,
  read: ReadOptions = {},
): Promise<ApiInput<'data.preview'>['source']> {
  if (typeof origin === 'number') return { datasetId: origin };
  checkLimit('bytes', origin.size);
  const buffer = await origin.arrayBuffer().catch(() => {
    throw new InputError(
      'unreadable-file',
      `"${origin.name}" cannot be read. It is a folder, or it has been changed or moved since you chose it.`,
      'Choose the file again.',
    );
  });
  return { file: { name: origin.name, bytes: new Uint8Array(buffer) }, read };
}
