package imp.frontend.text;

/** Something that a check has found at a position. */
public record Note(int at, String message) {}
