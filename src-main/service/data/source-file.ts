// A data file: one that a project holds, or one that it does not hold yet.
import { createHash } from 'node:crypto';
import { checkLimit } from '../../../src-shared/data-limits.ts';
import type { ReadOptions } from '../../../src-shared/data-options.ts';
import type { TablePreview } from '../../../src-shared/records.ts';
import { isPacked } from '../../import/formats.ts';
import type { Project } from '../../store/project.ts';
import type { Input } from '../base/context.ts';
import type { Workspace } from '../base/workspace.ts';

export interface SourceFile {
  fileName: string;
  sha256: string;
  bytes: () => Uint8Array;
  /** In bytes. */
  size: number;
  isPacked: boolean;
  read: ReadOptions;
  /** If a project holds it. */
  stored?: { project: Project; datasetId: number };
}

const hashes = new WeakMap<Uint8Array, string>();

/** The command line hands over the same bytes for each column of a file. They are hashed once. */
function outsideFile({ name, bytes }: { name: string; bytes: Uint8Array }, read: ReadOptions): SourceFile {
  checkLimit('bytes', bytes.length);
  const sha256 = hashes.get(bytes) ?? createHash('sha256').update(bytes).digest('hex');
  hashes.set(bytes, sha256);
  return {
    fileName: name,
    sha256,
    read,
    size: bytes.length,
    isPacked: isPacked(bytes),
    bytes: () => bytes,
  };
}

export function storedFile(project: Project, datasetId: number): SourceFile {
  const { fileName, sha256, read, byteLength } = project.dataset(datasetId);
  return {
    fileName,
    sha256,
    // The first release stored no version of its rules.
    read: { rules: 1, ...read },
    size: byteLength,
    isPacked: read.sheet !== undefined || /\.(zip|gz|parquet)$/i.test(fileName),
    stored: { project, datasetId },
    bytes: () => project.datasetBytes(datasetId),
  };
}

export function sourceFile(workspace: Workspace, source: Input<'data.preview'>['source']): SourceFile {
  return 'file' in source
    ? outsideFile(source.file, source.read)
    : storedFile(workspace.require(), source.datasetId);
}

/** Stores the file, unless the project holds it, and returns its dataset's id. */
export function addFile(project: Project, file: SourceFile, table: TablePreview): number {
  const { fileName, sha256, stored } = file;
  if (stored?.project === project) return stored.datasetId;
  return project.addDataset({ ...table, fileName, sha256, bytes: file.bytes() });
}
