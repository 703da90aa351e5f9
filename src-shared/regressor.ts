// A regressor is written column:transform[lag]^power, and all but the column may be left out.
import { InputError } from './errors.ts';
import { quoteName } from './quoting.ts';
import { suggestName } from './suggest.ts';
import { tidyTransform, TRANSFORMS } from './transforms.ts';

export interface Regressor {
  column: string;
  /** One step, or a chain such as log:diff, which is kept as log,diff. */
  transform: string;
  lag: number;
  power: number;
}

const FORM = /^(?:"((?:[^"]|"")+)"|([^"[\]:^]+))\s*(?::\s*([\w:-]+))?\s*(?:\[(\d{1,3})\])?\s*(?:\^([1-9]))?$/;

export function parseRegressor(text: string): Regressor {
  const match = FORM.exec(text.trim());
  if (!match) {
    throw new InputError(
      'bad-regressor',
      `"${text}" is not a regressor.`,
      "Write a column's name, then any transform, lag and power, as in FTSE:log-return[1]^2. Put a name with punctuation in double quotes.",
    );
  }
  const steps = (match.at(3)?.toLowerCase() ?? 'none').split(':');
  const written = steps.find((step) => !TRANSFORMS.some((name) => name === step));
  if (written !== undefined) {
    throw new InputError(
      'bad-regressor',
      `In the regressor ${text}, "${written}" is not a transform.`,
      suggestName(written, TRANSFORMS),
    );
  }
  return {
    column: match.at(1)?.replaceAll('""', '"') ?? match[2].trim(),
    transform: tidyTransform(steps.join()),
    lag: Number(match.at(4) ?? 0),
    power: Number(match.at(5) ?? 1),
  };
}

export function formatRegressor({ column, transform, lag, power }: Regressor): string {
  return [
    quoteName(column),
    transform === 'none' ? '' : `:${transform.replaceAll(',', ':')}`,
    lag === 0 ? '' : `[${lag}]`,
    power === 1 ? '' : `^${power}`,
  ].join('');
}
