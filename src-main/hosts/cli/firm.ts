// The firm command.
import type { Command } from 'commander';
import { readDataFile } from '../../service/base/files.ts';
import { Service } from '../../service/service.ts';
import { type CommonFlags, withCommonFlags } from './flags.ts';
import { show, table } from './terminal.ts';

export type FirmFlags = CommonFlags &
  Partial<Record<'name' | 'confidentiality' | 'ratings' | 'logo', string>>;

export const withFirmFlags = (command: Command): Command =>
  withCommonFlags(command)
    .option('--name <NAME>', "the firm's name; an empty text removes it, like each of these")
    .option('--logo <FILE>', 'a PNG or JPEG file of at most 1 MB')
    .option('--confidentiality <TEXT>', 'a line for the foot of every page')
    .option('--ratings <A;B;...>', 'the rating scale');

export async function firm(service: Service, flags: FirmFlags): Promise<number> {
  const { ratingsIn } = await import('../../../src-shared/firm.ts');
  const { firm: before } = await service.call('settings.get', {});
  const { name = before.name, confidentiality = before.confidentiality } = flags;
  const ratings = flags.ratings === undefined ? before.ratings : ratingsIn(flags.ratings);
  const logo =
    flags.logo === undefined
      ? before.logo
      : flags.logo && Buffer.from(readDataFile(flags.logo).bytes).toString('base64');
  await service.call('settings.setFirm', { name, confidentiality, ratings, logo });
  const rows = Object.entries({
    Name: name,
    Logo: logo && 'stored',
    Confidentiality: confidentiality,
    Ratings: ratings.join('; '),
  });
  return show(
    flags,
    { name, confidentiality, ratings, hasLogo: logo !== '' },
    table(rows.map(([what, value]) => [what, value || 'none'])),
  );
}
