// Which project is open, and where the workbench keeps projects by default.
import { existsSync, mkdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { InputError, toFailure } from '../../../src-shared/errors.ts';
import { IN_MEMORY } from '../../store/database.ts';
import { Project } from '../../store/project.ts';
import { checkWritable } from './files.ts';
import { checkEnding, checkOutput } from './outputs.ts';
import { home, rememberProject, storedSettings } from './settings.ts';

/** A path typed in the window: relative to the Adequa folder, and with the usual ending if it has none. */
export function projectPath(typed: string): string {
  const file = path.resolve(home(), typed.replace(/^~(?=[/\\])/, homedir()));
  return path.extname(file) === '' && !existsSync(file) ? `${file}.adequa` : file;
}

export class Workspace {
  current: Project | null = null;
  /** Projects stay open, since a job stores its result in the one it started in. */
  private readonly opened: Project[] = [];
  private remembers = false;
  private readonly lockSeconds: number;

  constructor(lockSeconds: number) {
    this.lockSeconds = lockSeconds;
  }

  require(): Project {
    if (!this.current) throw new InputError('no-project', 'No project is open.', 'Open or create one.');
    return this.current;
  }

  /** Null opens a project that lives only in memory. */
  open(file: string | null, create: boolean): Project {
    if (file !== null && create && !existsSync(file)) checkOutput(file, 'adequa');
    const project = new Project(file ?? IN_MEMORY, create ? 'create' : 'open', this.lockSeconds);
    this.opened.push(project);
    if (this.remembers && file !== null) rememberProject(file);
    return (this.current = project);
  }

  /** The project that a command records in. A command on many columns comes back to the same one. */
  target(file: string | null): Project {
    return this.current?.path === (file ?? IN_MEMORY) ? this.current : this.open(file, true);
  }

  create(file: string): Project {
    if (existsSync(file))
      throw new InputError('project-exists', `${file} already exists.`, 'Open it, or choose another name.');
    return this.open(file, true);
  }

  /** Refuses a path that `open` would refuse, without creating anything. */
  check(file: string | null): void {
    if (file === null || file === this.current?.path) return;
    checkWritable(file);
    if (statSync(file, { throwIfNoEntry: false })?.size) this.read(file).close();
    else checkEnding(file, 'adequa');
  }

  /** For reading alone. The caller closes it. */
  read(file: string): Project {
    return new Project(file, 'read', this.lockSeconds);
  }

  /** For the workbench: the project named, or else the last one, or else a first one. Says why if the last one failed. */
  resume(named: string | undefined): string | undefined {
    mkdirSync(home(), { recursive: true });
    this.remembers = true;
    const first = projectPath('My project');
    const last = storedSettings().recent.at(0);
    if (named !== undefined || last === undefined) {
      this.open(path.resolve(named ?? first), true);
      return undefined;
    }
    try {
      this.open(last, false);
      return undefined;
    } catch (error) {
      return `${toFailure(error).message} ${this.open(first, true).path} is open instead.`;
    }
  }

  close(): void {
    this.current = null;
    for (const project of this.opened.splice(0)) project.close();
  }
}
