/** `npm run test:long` runs every test at full length. */
export const isLong = process.env.ADEQUA_LONG_TESTS === '1';

/** How much of a sweep or a simulation to do, in `npm test` and in `npm run test:long`. */
export const effort = (quick, long) => (isLong ? long : quick);
