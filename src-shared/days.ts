/** Whether this is a day of the calendar, written as 2024-01-31. */
export function isDay(text: string): boolean {
  // The parser carries 30 February over into March, so the day must come back as it was written.
  const moment = new Date(`${text}T00:00Z`);
  return /^\d{4}-\d\d-\d\d$/.test(text) && moment.getUTCDate() === Number(text.slice(-2));
}
