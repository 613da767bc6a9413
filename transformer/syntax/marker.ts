const STEM = "$fndeco";

/** A word that the text does not contain. Every generated name holds it. */
export function chooseMarker(text: string): string {
  // An identifier may spell any of the marker's characters as an escape.
  const spelled = text.replace(/\\u(?:00|\{0*)([0-7][0-9a-f])\}?/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  const taken = spelled.match(/\$fndeco\d*/g) ?? [];
  if (taken.length === 0) return STEM;
  // Longer than every look-alike, so it is no prefix of one either.
  const longest = taken.reduce((length, name) => Math.max(length, name.length), 0);
  return STEM.padEnd(longest + 1, "0");
}
