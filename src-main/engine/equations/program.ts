// A model's equations as kernels: its filter, its likelihood with the gradient, its derivatives and its simulator.
import { Source } from '../../../src-shared/equations/source.ts';
import type { Statement } from '../../../src-shared/equations/syntax.ts';
import { once } from '../numerics/once.ts';
import { range } from '../numerics/vectors.ts';
import { Derivatives, type SampleMean, type State } from './differentiate.ts';
import type { Node } from './graph.ts';
import { Kernel, type KernelInput, type KernelPlan } from './kernel.ts';
import { meanStages } from './mean-stages.ts';
import { COLUMNS, System, type SystemText } from './system.ts';

/** The series and the rest that a pass reads. `scalars` has the given values, and a pass writes the others. */
export type Data = Pick<KernelInput, 'n' | 'scalars' | 'columns' | 'before'>;

export type Targets = KernelInput['targets'];

/** The passes over a series that estimation and simulation ask for. */
export type Recursions = Pick<
  Program,
  'filter' | 'sumOfSquares' | 'gradient' | 'scores' | 'slopes' | 'simulate' | 'continuing'
>;

/** Fills y, mu, e and h for the steps after a sample, whose regressors and innovations are in `future`. */
export type Continuation = (future: Data, targets: Targets) => void;

export class Program {
  readonly system: System;
  readonly derivatives: Derivatives;
  /** The residuals in its sample means are those of the series about its mean. */
  readonly isCentred: boolean;
  private readonly stages: SampleMean[][];

  constructor(text: SystemText) {
    const system = new System(text);
    const { stages, isCentred } = meanStages(system, text.source);
    this.system = system;
    this.stages = stages;
    this.isCentred = isCentred;
    this.derivatives = new Derivatives(system, [system.e, system.h]);
  }

  /** A kernel on the observed series. */
  kernel(wanted: Pick<KernelPlan, 'rows' | 'sums'>): Kernel {
    return new Kernel({ graph: this.system.graph, stateNamed: this.derivatives.stateNamed, ...wanted });
  }

  private slopesOf(node: Node): Node[] {
    return range(this.system.parameterCount).map((j) => this.derivatives.of(node, j));
  }

  private readonly meanKernels = once(() =>
    this.stages.map((means) => this.kernel({ sums: means.flatMap(({ of }) => [of, ...this.slopesOf(of)]) })),
  );

  /** Writes the sample means and their derivatives among the scalars, for the parameters that are there. */
  findMeans(data: Data): void {
    const width = 1 + this.system.parameterCount;
    this.meanKernels().forEach((kernel, stage) => {
      const sums = kernel.run(data);
      this.stages[stage].forEach(({ index }, i) => {
        for (let j = 0; j < width; j++) data.scalars[index + j] = sums[i * width + j] / data.n;
      });
    });
  }

  private readonly filterKernel = once(() => {
    const { mu, e, h, z } = this.system;
    return this.kernel({ rows: [mu, e, h, z] });
  });

  /** Fills mu, e, h and z. */
  filter(data: Data, targets: Targets): void {
    this.filterKernel().run({ ...data, targets });
  }

  private readonly squaresKernel = once(() =>
    this.kernel({ sums: [this.system.graph.multiply(this.system.e, this.system.e)] }),
  );

  sumOfSquares(data: Data): number {
    return this.squaresKernel().run(data)[0];
  }

  private readonly gradientKernel = once(() =>
    this.kernel({ sums: [this.system.logLik, ...this.slopesOf(this.system.logLik)] }),
  );

  /** The log-likelihood, and then its derivative in each parameter. */
  gradient(data: Data): number[] {
    return this.gradientKernel().run(data);
  }

  private readonly scoreKernel = once(() => this.kernel({ rows: this.slopesOf(this.system.logLik) }));

  /** Fills each observation's score in each parameter. */
  scores(data: Data, targets: Targets): void {
    this.scoreKernel().run({ ...data, targets });
  }

  private readonly slopeKernel = once(() =>
    this.kernel({ rows: [...this.slopesOf(this.system.mu), ...this.slopesOf(this.system.h)] }),
  );

  /** Fills the derivatives of mu in each parameter, and then those of h. */
  slopes(data: Data, targets: Targets): void {
    this.slopeKernel().run({ ...data, targets });
  }

  private readonly simulators = new Map<boolean, Kernel>();

  /** The same equations, with the innovation as the data and the series as a state. */
  private simulator(reflects: boolean): Kernel {
    const { graph, mu, h, e, z } = this.system;
    const innovation = graph.column(COLUMNS.innovation);
    const shock = (): Node => graph.multiply(graph.sqrt(forward(h)), innovation);
    const value = (): Node => {
      const sum = graph.add(forward(mu), shock());
      return reflects ? graph.apply('abs', sum) : sum;
    };
    const forward: (node: Node) => Node = graph.substitution((node) => {
      if (node.op === 'column' && node.value === COLUMNS.y)
        return node.lag > 0 ? graph.past('y', node.lag) : value();
      if (node === z) return innovation;
      return node === e ? shock() : undefined;
    });
    const stateNamed = (name: string): State => {
      if (name === 'y') return { next: value(), start: graph.zero };
      const { next, start } = this.derivatives.stateNamed(name);
      return { next: forward(next), start };
    };
    return new Kernel({
      graph,
      stateNamed,
      rows: [value(), forward(mu), shock(), forward(h)],
      rowByRow: true,
    });
  }

  /** Fills y, mu, e and h from the innovations. With `reflects`, a value that would be negative changes its sign. */
  simulate(data: Data, targets: Targets, reflects: boolean): void {
    const kernel = this.simulators.get(reflects) ?? this.simulator(reflects);
    this.simulators.set(reflects, kernel);
    kernel.run({ ...data, targets });
  }

  /** Simulation from the states in which `data` leaves the recursions. */
  continuing(data: Data, reflects: boolean): Continuation {
    const before = new Map([['y', data.columns[COLUMNS.y] as Float64Array]]);
    this.filterKernel().run({ ...data, after: before });
    return (future, targets) => {
      this.simulate({ ...future, before }, targets, reflects);
    };
  }
}

const MOST_PROGRAMS = 300;
const programs = new Map<string, Program>();

/** Compiling takes milliseconds and a refit less, so recent programs are kept. `key` must settle the whole text. */
export function programFor(key: string, text: () => SystemText): Program {
  const program = programs.get(key) ?? new Program(text());
  programs.delete(key);
  programs.set(key, program);
  if (programs.size > MOST_PROGRAMS) programs.delete(programs.keys().next().value ?? '');
  return program;
}

/** A user's equations. A mistake in them is pointed at in `text`. */
export function compileWritten(
  { text, statements }: { text: string; statements: Statement[] },
  parameters: readonly string[],
  logDensity: string,
): Program {
  return programFor(`written ${text} ${parameters.join()} ${logDensity}`, () => ({
    source: new Source(text, 'model'),
    statements,
    parameters,
    logDensity,
    isBuiltIn: false,
  }));
}
