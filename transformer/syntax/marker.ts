const STEM = "$fndeco";

/** A word that the text does not contain. Every generated name holds it. */
export function chooseMarker(text: string): string {
  // An identifier may spell any of the marker's characters as an escape.
  const spelled = text.replace(/\\u(?:00|\{0*)([0-7][0-9a-f])\}?/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  const taken = spelled.match(/\$fndeco\d*/g) ?? [];
  if (taken.length === 0) return STEM;
  // With this many digits there are more candidates than look-alikes, and each rules out one at most.
  const width = String(taken.length).length;
  const prefixes = new Set(taken.map((name) => name.slice(0, STEM.length + width)));
  for (let number = 0; ; number++) {
    const marker = STEM + String(number).padStart(width, "0");
    if (!prefixes.has(marker)) return marker;
  }
}

/** Whether fndeco wrote any of `output`: nothing else can have put the text's marker there. */
export function hasGeneratedName(text: string, output: string): boolean {
  return output.includes(chooseMarker(text));
}
