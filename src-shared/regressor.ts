// A regressor is written column:transform[lag]^power, and all but the column may be left out.
import { InputError } from './errors.ts';
import { quoteName } from './quoting.ts';
import { suggestName } from './suggest.ts';
import { TRANSFORMS, type Transform } from './transforms.ts';

export interface Regressor {
  column: string;
  transform: Transform;
  lag: number;
  power: number;
}

const FORM = /^(?:"((?:[^"]|"")+)"|([^"[\]:^]+))\s*(?::\s*([\w-]+))?\s*(?:\[(\d{1,3})\])?\s*(?:\^([1-9]))?$/;

export function parseRegressor(text: string): Regressor {
  const match = FORM.exec(text.trim());
  if (!match) {
    throw new InputError(
      'bad-regressor',
      `"${text}" is not a regressor.`,
      "Write a column's name, then any transform, lag and power, as in FTSE:log-return[1]^2. Put a name with punctuation in double quotes.",
    );
  }
  const written = match.at(3)?.toLowerCase() ?? 'none';
  const transform = TRANSFORMS.find((name) => name === written);
  if (!transform) {
    throw new InputError(
      'bad-regressor',
      `In the regressor ${text}, "${written}" is not a transform.`,
      suggestName(written, TRANSFORMS),
    );
  }
  return {
    column: match.at(1)?.replaceAll('""', '"') ?? match[2].trim(),
    transform,
    lag: Number(match.at(4) ?? 0),
    power: Number(match.at(5) ?? 1),
  };
}

export function formatRegressor({ column, transform, lag, power }: Regressor): string {
  return [
    quoteName(column),
    transform === 'none' ? '' : `:${transform}`,
    lag === 0 ? '' : `[${lag}]`,
    power === 1 ? '' : `^${power}`,
  ].join('');
}
