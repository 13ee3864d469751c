// The page's address: a path and its filters, both after the #.

export const path = () => location.hash.split("?")[0] || "#/";

export const filters = () => new URLSearchParams(location.hash.split("?")[1] ?? "");

/** Puts filters in the address, so that it can be sent on, without drawing the page again. @param {URLSearchParams} all */
export function showFilters(all) {
  const query = String(new URLSearchParams([...all].filter(([, value]) => value)));
  history.replaceState(null, "", path() + (query && `?${query}`));
}

/** Draws the page again. */
export const reload = () => dispatchEvent(new HashChangeEvent("hashchange"));

/** @type {{address: string, isUnsaved: () => boolean} | null} */
let guard = null;

/** Has the user confirm before they leave this page while something is unsaved. @param {() => boolean} isUnsaved */
export function guardUnsaved(isUnsaved) {
  guard = { address: location.hash, isUnsaved };
}

/** Asks if need be. If the user stays, the address is put back. */
export function mayLeave() {
  if (guard?.isUnsaved() && !confirm("Your changes to the rules are not saved. Leave, and lose them?")) {
    history.replaceState(null, "", guard.address);
    return false;
  }
  guard = null;
  return true;
}

addEventListener("beforeunload", (event) => guard?.isUnsaved() && event.preventDefault());
