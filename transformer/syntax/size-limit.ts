/** In UTF-16 code units. The refusal's text and the manual repeat it. */
const LONGEST_TEXT = 50_000_000;

/** A tree or a view of such a text could take more memory than Node has. */
export const isTooLarge = (text: string): boolean => text.length > LONGEST_TEXT;
