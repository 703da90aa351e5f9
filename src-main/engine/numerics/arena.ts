import { columns, zeros } from './vectors.ts';

/** Hands out zeroed memory, and can hand it out again. In a long series, fresh memory costs as much as the work in it. */
export class Arena {
  private readonly blocks: Float64Array<ArrayBuffer>[] = [];
  private taken = 0;

  zeros(length: number): Float64Array<ArrayBuffer> {
    const at = this.taken++;
    return (this.blocks[at] = zeros(length, this.blocks.at(at)));
  }

  columns(count: number, length: number): Float64Array[] {
    return columns(count, length, this.zeros(count * length));
  }

  /** Nothing that it has handed out may be read again. */
  reclaimed(): this {
    this.taken = 0;
    return this;
  }
}

/** Each call takes back what the last handed out. The memory is freed once nothing uses it. */
export function passingArena(): () => Arena {
  let kept: WeakRef<Arena> | undefined;
  return () => {
    let arena = kept?.deref();
    if (!arena) kept = new WeakRef((arena = new Arena()));
    return arena.reclaimed();
  };
}
