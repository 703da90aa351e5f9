/** Seconds from an arbitrary moment, for timing work. */
export const clock = (): number => performance.now() / 1000;
