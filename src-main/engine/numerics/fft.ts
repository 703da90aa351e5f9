function transformLine(
  re: Float64Array,
  im: Float64Array,
  first: number,
  stride: number,
  size: number,
): void {
  for (let i = 1, j = 0; i < size; i++) {
    let bit = size >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j |= bit;
    if (i >= j) continue;
    const a = first + i * stride;
    const b = first + j * stride;
    const heldRe = re[a];
    const heldIm = im[a];
    re[a] = re[b];
    im[a] = im[b];
    re[b] = heldRe;
    im[b] = heldIm;
  }
  for (let half = 1; half < size; half *= 2) {
    for (let k = 0; k < half; k++) {
      const cos = Math.cos((Math.PI * k) / half);
      const sin = -Math.sin((Math.PI * k) / half);
      for (let i = k; i < size; i += 2 * half) {
        const a = first + i * stride;
        const b = a + half * stride;
        const turnedRe = re[b] * cos - im[b] * sin;
        const turnedIm = re[b] * sin + im[b] * cos;
        re[b] = re[a] - turnedRe;
        im[b] = im[a] - turnedIm;
        re[a] += turnedRe;
        im[a] += turnedIm;
      }
    }
  }
}

/** The discrete Fourier transform, in place, of a cube with `size` points on each axis. `size` is a power of 2. */
export function fft(re: Float64Array, im: Float64Array, size = re.length): void {
  for (let stride = 1; stride < re.length; stride *= size) {
    for (let block = 0; block < re.length; block += stride * size) {
      for (let first = block; first < block + stride; first++) transformLine(re, im, first, stride, size);
    }
  }
}
