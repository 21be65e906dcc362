/**
 * Notes where the focus is, and returns a function that gives it back. An action may remove or disable its own
 * button, at once or when the page is refreshed, so the focus is looked after until the person moves on.
 */
export function rememberFocus(): () => void {
  const places = placesNear(document.activeElement);
  return () => {
    const changes = new MutationObserver(restore);
    const stop = (): void => changes.disconnect();

    function restore(): void {
      const focused = document.activeElement;
      if (focused === document.body || focused?.matches(':disabled')) places.some(takesFocus);
      else if (!places.some((place) => place === focused)) stop();
    }

    changes.observe(document.body, { subtree: true, childList: true, attributeFilter: ['disabled'] });
    document.addEventListener('pointerdown', stop, { once: true });
    queueMicrotask(restore);
  };
}

/** The element, then what holds it, nearest first. The rows on either side stand in for a row that has gone. */
function placesNear(element: Element | null): HTMLElement[] {
  if (!element || element === document.body) return [];
  const rows = element.matches('li, tr') ? [element.nextElementSibling, element.previousElementSibling] : [];
  return [element, ...rows, ...placesNear(element.parentElement)].filter(
    (place) => place instanceof HTMLElement,
  );
}

function takesFocus(place: HTMLElement): boolean {
  if (!place.isConnected) return false;
  if (place.tabIndex < 0) place.tabIndex = -1;
  place.focus({ preventScroll: true });
  return document.activeElement === place && !place.matches(':disabled');
}
