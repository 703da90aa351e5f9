// The commands. The engine, the store and the server are loaded by those that use them.
import path from 'node:path';
import { Command, CommanderError } from 'commander';
import { InputError, toFailure } from '../../../src-shared/errors.ts';
import { GRID_EXAMPLE } from '../../../src-shared/model-grid.ts';
import { suggestName } from '../../../src-shared/suggest.ts';
import { VERSION } from '../../../src-shared/version.ts';
import type { Service, SpawnWorker } from '../../service/service.ts';
import { mayBeProject } from '../arguments.ts';
import type { Layout } from '../layout.ts';
import { analyse } from './analyse.ts';
import { withBacktestFlags, type BacktestFlags } from './backtest-flags.ts';
import { backtest } from './backtest.ts';
import { desks, withDesksFlags, type DesksFlags } from './desks.ts';
import { firm, type FirmFlags, withFirmFlags } from './firm.ts';
import {
  modelString,
  modelStrings,
  wholeNumber,
  withCheckFlags,
  withCommonFlags,
  withDataFlags,
  withExportFlags,
  withFitFlags,
  type AnalysisFlags,
  type CommonFlags,
} from './flags.ts';
import { forecast, withForecastFlags, type ForecastFlags } from './forecast.ts';
import { progressPrinter } from './progress.ts';
import { addProjectCommands } from './project-commands.ts';
import { select, type SelectFlags } from './select.ts';
import { withSimulateFlags, withStudyFlags, type SimulateFlags, type StudyFlags } from './study-flags.ts';
import { fitted, printable, show } from './terminal.ts';
import { modelsText, testsText } from './text.ts';

/** A command has no window to freeze, so it can wait long for a locked project. */
const PATIENT_SECONDS = 60;

function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => {
      controller.abort();
    });
  }
  // A reader such as head may leave before the output ends.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
    process.exit(0);
  });
  return controller.signal;
}

/** Returns the exit status. Without `spawnWorker`, the workers are child processes of Node. */
export async function runCommandLine(
  words: string[],
  layout: Layout,
  spawnWorker?: SpawnWorker,
): Promise<number> {
  const signal = interruption();
  let status = 0;

  /** Runs a command, whose result is the exit status. */
  async function withService(
    { workers }: CommonFlags,
    command: (service: Service) => Promise<number>,
    hasWindow = false,
  ): Promise<void> {
    const { childProcesses, Service } = await import('../../service/service.ts');
    const service = new Service({
      spawnWorker: spawnWorker ?? childProcesses(layout.worker),
      workers,
      resourceDirectory: layout.resources,
      lockSeconds: hasWindow ? undefined : PATIENT_SECONDS,
    });
    signal.addEventListener('abort', () => {
      service.close();
    });
    try {
      status = await command(service);
    } finally {
      service.close();
    }
  }

  function withProgress(flags: CommonFlags, command: (service: Service) => Promise<number>): Promise<void> {
    return withService(flags, (service) => {
      service.onEvent(progressPrinter());
      return command(service);
    });
  }

  const program = new Command('adequa')
    .description(
      'Tells whether a time-series model is adequate, and where it fails. With no command, opens the workbench.',
    )
    .version(VERSION)
    .enablePositionalOptions()
    .showHelpAfterError('Add --help for the commands and flags.')
    .exitOverride();

  withCommonFlags(program.argument('[PROJECT]', 'a project to open'))
    .option('--browser', 'open the workbench in the browser')
    .option('--self-test', 'check this installation against published benchmarks')
    .allowExcessArguments()
    .action(
      async (project: string | undefined, flags: CommonFlags & { browser?: boolean; selfTest?: boolean }) => {
        if (flags.selfTest) {
          const { selfTest } = await import('../self-test.ts');
          await withService(flags, (service) => selfTest(service, layout.resources, flags));
          return;
        }
        if (project !== undefined && (program.args.length > 1 || !mayBeProject(project))) {
          const commands = program.commands.map((command) => command.name());
          throw new InputError(
            'usage',
            `"${project}" is neither a command nor a project file.`,
            suggestName(project, commands),
          );
        }
        const args = [
          ...(project ? [path.resolve(project)] : []),
          ...(flags.workers ? [`--workers=${flags.workers}`] : []),
        ];
        const { runBrowser, runDesktop } = await import('./workbench.ts');
        const outcome = flags.browser ? '--browser was given' : await runDesktop(layout.root, args, signal);
        if (typeof outcome === 'number') {
          status = outcome;
          return;
        }
        console.error(`${outcome}, so the workbench opens in your browser.`);
        await withService(
          flags,
          (service) => runBrowser(service, layout, { project, port: 0, open: true }, signal),
          true,
        );
      },
    );

  const command = (name: string, description: string): Command =>
    program.command(name).description(description).allowExcessArguments(false);

  withCommonFlags(command('serve', 'serve the workbench to a browser on this machine'))
    .argument('[PROJECT]', 'a project to open')
    .option('--port <N>', 'the port; 0 takes a free one', wholeNumber(0, 65_535), 0)
    .option('--no-open', 'do not open a browser')
    .action((project: string | undefined, flags: CommonFlags & { port: number; open: boolean }) =>
      withService(flags, async (service) =>
        (await import('./workbench.ts')).runBrowser(service, layout, { ...flags, project }, signal),
      ),
    );

  withFitFlags(command('fit', 'fit a model')).action((file: string, flags: AnalysisFlags) =>
    withProgress(flags, (service) => analyse(service, file, flags, false)),
  );

  withCheckFlags(command('check', 'fit a model, test it and give a verdict')).action(
    (file: string, flags: BacktestFlags) =>
      withProgress(flags, (service) =>
        flags.pit === undefined
          ? analyse(service, file, flags, true)
          : backtest(service, file, { ...flags, cdfOnly: true }),
      ),
  );

  withBacktestFlags(command('backtest', "test forecasts of VaR and ES, a model's or someone else's")).action(
    (file: string, flags: BacktestFlags) => withProgress(flags, (service) => backtest(service, file, flags)),
  );

  withDesksFlags(command('desks', 'backtest every desk of a long file as a supervisor does')).action(
    (file: string, flags: DesksFlags) => withProgress(flags, (service) => desks(service, file, flags)),
  );

  withForecastFlags(
    command('forecast', 'forecast past the end of the series, and judge forecasts on a hold-out'),
  ).action((file: string, flags: ForecastFlags) =>
    withProgress(flags, (service) => forecast(service, file, flags)),
  );

  withDataFlags(command('select', 'fit a grid of orders and distributions to a common sample, and rank them'))
    .requiredOption('--model <GRID>', `a grid such as "${GRID_EXAMPLE}"; repeat it for several`, modelStrings)
    .action((file: string, flags: SelectFlags) =>
      withProgress(flags, (service) => select(service, file, flags)),
    );

  withSimulateFlags(command('simulate', 'print a series from a true process, as CSV')).action(
    (flags: SimulateFlags) =>
      withService(flags, async (service) => (await import('./study.ts')).simulate(service, flags)),
  );

  withExportFlags(withStudyFlags(command('study', "measure tests' size and power by simulation"))).action(
    (flags: StudyFlags, called: Command) =>
      withProgress(flags, async (service) => (await import('./study.ts')).study(service, flags, called)),
  );

  addProjectCommands(command, withProgress);

  withFirmFlags(
    command('firm', "show or set the firm's name, logo, confidentiality line and rating scale"),
  ).action((flags: FirmFlags) => withService(flags, (service) => firm(service, flags)));

  withCommonFlags(command('tests', 'list the tests and their options')).action((flags: CommonFlags) =>
    withService(flags, async (service) => {
      const tests = await service.call('catalogue.tests', {});
      const backtests = await service.call('catalogue.backtests', {});
      return show(flags, { tests, backtests }, [
        ...testsText(tests),
        'For backtest and check --pit:',
        '',
        ...testsText(backtests),
      ]);
    }),
  );

  withCommonFlags(command('models', 'list the terms of model strings'))
    .option('--expand <MODEL>', 'print a model as equations', modelString)
    .action(async (flags: CommonFlags & { expand?: string }) => {
      const { MODEL_TERMS: terms, expandModel } = await import('../../service/model-catalogue.ts');
      const model = flags.expand === undefined ? null : expandModel(flags.expand);
      if (model === null) show(flags, { terms }, modelsText(terms));
      // Equations are to be copied, so they are never wrapped.
      else console.log(flags.json ? JSON.stringify({ model }) : model.split('\n').map(printable).join('\n'));
    });

  try {
    await program.parseAsync(words, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    const { kind, message, cure } = toFailure(error);
    console.error([message, cure].map(printable).flatMap(fitted).join('\n').trimEnd());
    return kind === 'input' ? 2 : 1;
  }
}
