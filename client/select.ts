// A <select> chooses its option as the options arrive, so one that comes late would be passed over.

const isEnabled = (option: Element) => !option.closest('option[disabled],optgroup[disabled]');

/** The option that the parser selects if it is given all of them in order. */
function defaultOption({ options, size }: HTMLSelectElement): HTMLOptionElement | undefined {
  const all = [...options];
  return (
    all.filter((option) => option.defaultSelected).pop() ??
    (size > 1 ? undefined : all.find(isEnabled))
  );
}

/**
 * Call it before content is put at the marker, and call the result afterwards. A choice that the
 * user has made is kept. Otherwise the <select> around the marker gets its default option.
 */
export function keepSelection(marker: ChildNode): (() => void) | undefined {
  const select = marker.parentElement?.closest('select');
  if (!select || select.multiple) return;
  const before = select.options[select.selectedIndex];
  const isChosen = before !== defaultOption(select);
  return () => {
    const option = isChosen && before?.isConnected ? before : defaultOption(select);
    if (option && !option.selected) option.selected = true;
  };
}
