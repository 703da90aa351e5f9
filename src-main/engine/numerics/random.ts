function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}

const rotate = (value: number, bits: number): number => (value << bits) | (value >>> (32 - bits));

/** cos(2 pi u) for u from 0 to 1, as the series of a sine. It needs no reduction, and so takes a fraction of the time. */
function cosineOfTurns(u: number): number {
  const x = 2 * Math.PI * (Math.abs(u - 0.5) - 0.25);
  const s = x * x;
  const high = 1 - s * (1 / 272) * (1 - s * (1 / 342) * (1 - s * (1 / 420)));
  const middle = 1 - s * (1 / 110) * (1 - s * (1 / 156) * (1 - s * (1 / 210) * high));
  return x * (1 - s * (1 / 6) * (1 - s * (1 / 20) * (1 - s * (1 / 42) * (1 - s * (1 / 72) * middle))));
}

/**
 * Blackman and Vigna's xoshiro128**, started from a hash of its key. Each replicate has its own key, so no result
 * depends on which worker drew it. Stored p-values are recomputed from this stream: do not change it.
 */
export class Random {
  private readonly state = Int32Array.of(0x243f6a88, 0x13198a2e, 0x299f31d0, 0x452821e6);

  constructor(...key: (number | string)[]) {
    const text = key.join('/');
    const { state } = this;
    for (let i = 0; i < text.length; i++) {
      for (let lane = 0; lane < 4; lane++) {
        state[lane] = mix((state[lane] ^ text.charCodeAt(i)) + rotate(state[(lane + 3) & 3], 7 + lane));
      }
    }
    for (let i = 0; i < 8; i++) this.bits();
  }

  /** 32 random bits, unsigned. */
  bits(): number {
    const { state } = this;
    const result = Math.imul(rotate(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11);
    return result >>> 0;
  }

  /** Uniform on the open interval (0, 1), with 52 bits. */
  uniform(): number {
    return ((this.bits() >>> 6) * 2 ** 26 + (this.bits() >>> 6) + 0.5) * 2 ** -52;
  }

  /** A whole number from 0 to count - 1. */
  index(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  sign(): number {
    return 1 - 2 * (this.bits() >>> 31);
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * cosineOfTurns(this.uniform());
  }

  /** Gamma with scale 1, by Marsaglia and Tsang's method. */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * this.uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    for (;;) {
      const x = this.normal();
      const root = 1 + x / Math.sqrt(9 * d);
      if (root <= 0) continue;
      const v = root * root * root;
      const u = this.uniform();
      // The first test implies the second, and spares its logarithms.
      if (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < 0.5 * x * x + d * (1 - v + Math.log(v)))
        return d * v;
    }
  }

  /** Permutes in place. */
  shuffle(values: Float64Array): void {
    for (let i = values.length - 1; i > 0; i--) {
      const j = this.index(i + 1);
      const held = values[i];
      values[i] = values[j];
      values[j] = held;
    }
  }
}
