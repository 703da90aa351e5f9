// Prints the worked example's desks: node scripts/simulate-desks.ts > resources/data/desks.csv
// With a number, it prints that many right desks instead, for timing.
import { Random } from '../src-main/engine/numerics/random.ts';

const DAYS = 500;
/** The 99% and 97.5% VaR and the 97.5% ES of a t(6) distribution with variance 1. */
const TAIL = [2.565978, 1.997895, 2.658636];

interface Desk {
  name: string;
  size: number;
  /** The VaR as a share of the right one. */
  share?: number;
  /** The VaR ignores changes of volatility. */
  isFlat?: boolean;
  /** The part of the P&L that the risk model misses. */
  unexplained?: number;
  daysWithoutVar?: number[];
}

const EXAMPLE: Desk[] = [
  { name: 'Rates', size: 900_000 },
  { name: 'Equities', size: 1_400_000 },
  { name: 'FX', size: 400_000, share: 0.6 },
  { name: 'Credit', size: 700_000, isFlat: true },
  { name: 'Commodities', size: 300_000, daysWithoutVar: [371, 372, 373, 440] },
  { name: 'Options', size: 500_000, unexplained: 1.1 },
];

const weekdays = Array.from({ length: 2 * DAYS }, (_, i) => new Date(Date.UTC(2024, 0, 2 + i)))
  .filter((date) => date.getUTCDay() % 6 !== 0)
  .slice(0, DAYS)
  .map((date) => date.toISOString().slice(0, 10));

function rowsOf({ name, size, share = 1, isFlat, unexplained = 0.2, daysWithoutVar = [] }: Desk): string[] {
  const random = new Random('desks', name);
  let h = 1;
  return weekdays.map((day, t) => {
    const stress = isFlat && t >= 400 && t < 440 ? 2.5 : 1;
    const sd = size * Math.sqrt(h) * stress;
    const z = (random.normal() * Math.SQRT2) / Math.sqrt(random.gamma(3));
    h = 0.04 + (0.08 * z * z + 0.88) * h;
    const pnl = [z, z + 0.03 + 0.15 * random.normal(), z + unexplained * random.normal()].map((value) =>
      Math.round(sd * value),
    );
    const forecasts = TAIL.map((multiple) =>
      daysWithoutVar.includes(t) ? '' : Math.round(multiple * share * (isFlat ? size : sd)),
    );
    return [day, name, ...pnl, ...forecasts].join();
  });
}

const count = Number(process.argv.at(2) ?? 0);
const desks =
  count > 0 ? Array.from({ length: count }, (_, i) => ({ name: `Desk ${i + 1}`, size: 1e6 })) : EXAMPLE;
console.log(
  ['Date,Desk,Hypothetical,Actual,RiskTheoretical,VaR99,VaR975,ES975', ...desks.flatMap(rowsOf)].join('\n'),
);
