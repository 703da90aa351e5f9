/** A cure names its flags in brackets, for the command line. The window has controls in their place. */
export const withoutFlags = (cure: string): string => cure.replace(/ \(--[a-z][^()]*\)/g, '');

/** Whether the text holds every word that was typed, in any case. */
export function matches(text: string, typed: string): boolean {
  return typed
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.toLowerCase().includes(word));
}
