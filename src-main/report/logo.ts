// A firm's logo, fitted into a box of one size.
import { Resvg } from '@resvg/resvg-js';
import { InputError } from '../../src-shared/errors.ts';
import { logoType } from '../../src-shared/firm.ts';

export const logoSvg = (logo: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="180" height="54"><image width="180" height="54" preserveAspectRatio="xMinYMid meet" xlink:href="data:${logoType(logo) ?? ''};base64,${logo}"/></svg>`;

/** A damaged picture would otherwise spoil every report. */
export function checkLogo(logo: string): void {
  const draws = (): boolean =>
    new Resvg(logoSvg(logo), { font: { loadSystemFonts: false }, logLevel: 'off' })
      .render()
      .pixels.some(Boolean);
  if (logoType(logo) === null || !draws())
    throw new InputError(
      'bad-logo',
      'The logo cannot be read as a picture.',
      'Save it as PNG or JPEG, and choose it again.',
    );
}
