// What a firm sets once, for every report made on this machine.
import { z } from './zod.ts';

export const LARGEST_LOGO = 1_000_000;

export const firmSchema = z.strictObject({
  name: z.string().trim().max(100, 'it may have at most 100 characters').default(''),
  confidentiality: z.string().trim().max(150, 'it may have at most 150 characters').default(''),
  ratings: z
    .array(z.string().trim().min(1).max(60, 'a rating may have at most 60 characters'))
    .max(12, 'the scale may have at most 12 ratings')
    .default([]),
  /** A PNG or JPEG file, in base64. */
  logo: z
    .base64()
    .max(Math.ceil(LARGEST_LOGO / 3) * 4, 'a logo may have at most 1 MB')
    .default(''),
});

export type Firm = z.output<typeof firmSchema>;

/** From the file's first bytes. Null for any other kind of file. */
export const logoType = (logo: string): 'image/png' | 'image/jpeg' | null =>
  logo.startsWith('iVBORw0KGgo') ? 'image/png' : logo.startsWith('/9j/') ? 'image/jpeg' : null;

export const ratingsIn = (text: string): string[] =>
  text
    .split(/[;\n]/)
    .map((one) => one.trim())
    .filter(Boolean);
