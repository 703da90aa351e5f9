const KEY = 'adequa-token';

const tokenInAddress = (): string | null => new URLSearchParams(location.hash.slice(1)).get('token');

/** Moves the token out of the address bar, so that it survives a reload but is not bookmarked or shown. */
export function takeToken(): string | null {
  const given = tokenInAddress();
  if (given) {
    sessionStorage.setItem(KEY, given);
    history.replaceState(null, '', location.pathname);
  }
  // A host restarted on the same port has an address that differs in the fragment alone, which loads nothing.
  addEventListener('hashchange', () => {
    if (tokenInAddress()) location.reload();
  });
  return sessionStorage.getItem(KEY);
}
