// Times other programs. Each gives ms of CPU time for one fit, or null if it is not installed.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';

/** The first number on the last line that the program prints. */
function printed(command: string, args: string[], input = ''): number | null {
  const { status, stdout } = spawnSync(command, args, {
    input,
    encoding: 'utf8',
    env: { ...process.env, OMP_NUM_THREADS: '1', LC_ALL: 'C' },
  });
  const value = status === 0 ? Number.parseFloat(/.*\d.*(?=\D*$)/.exec(stdout)?.[0] ?? '') : NaN;
  return value > 0 ? value : null;
}

export class Peers {
  private readonly folder: string;
  private readonly file: string;

  constructor(folder: string, y: Float64Array) {
    [this.folder, this.file] = [folder, path.join(folder, 'y.csv')];
    writeFileSync(this.file, `y\n${y.join('\n')}\n`);
  }

  private inR(library: string, call: string, count: number): number | null {
    const script = `suppressMessages(library(${library})); y <- read.csv(commandArgs(TRUE))$y; fit <- function() ${call}; invisible(fit())
      spent <- system.time(for (i in 1:${count}) fit()); cat(1000 * (spent[1] + spent[2]) / ${count})`;
    return printed('Rscript', ['-', this.file], script);
  }

  tseries(): number | null {
    return this.inR('tseries', 'garch(y, trace = FALSE)', 100);
  }

  /** `orders` are the arguments of R's arima after the series. */
  arima(orders: string): number | null {
    return this.inR('stats', `arima(y, ${orders})`, 5);
  }

  fGarch(): number | null {
    return this.inR('fGarch', 'garchFit(~garch(1, 1), y, trace = FALSE)', 1);
  }

  archVersion(): string {
    const { status, stdout } = spawnSync('python3', ['-c', 'import arch; print(arch.__version__)'], {
      encoding: 'utf8',
    });
    return status === 0 ? ` ${stdout.trim()}` : '';
  }

  /** `settings` are the arguments of arch_model. Reading the standard errors makes it compute them. */
  arch(settings: string): number | null {
    const script = [
      'import sys, time, numpy',
      'from arch import arch_model',
      'y = numpy.loadtxt(sys.argv[1], skiprows=1)',
      `fit = lambda: arch_model(y, ${settings}).fit(disp='off').std_err`,
      'fit(); before = time.process_time()',
      'for i in range(5): fit()',
      'print(200 * (time.process_time() - before))',
    ];
    return printed('python3', ['-', this.file], script.join('\n'));
  }

  gretl(): number | null {
    const script = path.join(this.folder, 'fit.inp');
    const lines = [
      'set echo off',
      `open "${this.file}" --quiet`,
      'setobs 1 1 --special-time-series',
      'set stopwatch',
      'loop 50 --quiet',
      'garch 1 1 ; y const --quiet',
      'endloop',
      'printf "%g\\n", 20 * $stopwatch',
    ];
    writeFileSync(script, `${lines.join('\n')}\n`);
    return printed('gretlcli', ['-b', script]);
  }

  cvmInC(x: Float64Array): number | null {
    const program = path.join(this.folder, 'cvm');
    const { status } = spawnSync('cc', [
      '-O2',
      path.join(import.meta.dirname, 'cvm.c'),
      '-o',
      program,
      '-lm',
    ]);
    return status === 0 ? printed(program, [], `${x.length} ${x.join(' ')}`) : null;
  }
}
